import { MystType } from "../../runtime/containers.js";
import type { Dispatch } from "../../runtime/dispatch.js";
import { visibleNames } from "../../runtime/lookup.js";
import type { Runtime } from "../../runtime/runtime.js";
import type { FailureSubject } from "../../runtime/signals.js";
import { type Spot, treeOf } from "../sources.js";
import { habitAdvice, streamAdvice, synonymOf } from "./habits.js";
import { laterDefinition, localNames } from "./local-names.js";
import { nearestNames } from "./nearest-names.js";
import { fileWithName, releaseWithName } from "./other-releases.js";

type Subject = Extract<FailureSubject, { kind: "name" }>;

function didYouMean(names: readonly string[]): string | undefined {
  return names.length > 0 ? `Did you mean ${names.map((name) => `\`${name}\``).join(" or ")}?` : undefined;
}

/** For `new`, and for a name that the type has on its other side. */
function typeAdvice(name: string, { kind, owner }: Dispatch, spot: Spot | undefined): string[] {
  if (!(owner instanceof MystType)) return [];
  const before = spot?.source.text.slice(Math.max(0, spot.start - 200), spot.start) ?? "";
  const path = /(?:[A-Z]\w*\.)+$/.exec(before)?.[0].slice(0, -1) ?? owner.name;
  if (kind === "type" && name === "new") return [`To make an instance, write \`%${path}{…}\`.`];
  const otherSide = kind === "type" ? owner.instances : owner.dispatch;
  if (!otherSide.table.names().includes(name)) return [];
  return kind === "type"
    ? [`\`${name}\` is a method of instances. Call it on one, or define it with \`defstatic\`.`]
    : [`\`${name}\` belongs to the type itself: write \`${owner.name}.${name}\`.`];
}

export function nameHints(runtime: Runtime, { name, receiver, scope }: Subject, spot: Spot | undefined): string[] {
  const isBare = scope !== undefined;
  const self = runtime.builtins.dispatchOf(receiver);
  const visible = visibleNames(runtime, self, scope);
  const tree = isBare && spot ? treeOf(runtime, spot.file) : undefined;

  const later = tree && spot && laterDefinition(tree, spot, name);
  if (later) {
    const line = spot.source.lineAt(later.start);
    return [`\`${name}\` is defined on line ${line}, which has not run yet. Move the definition up.`];
  }
  const aboutType = typeAdvice(name, self, spot);
  if (aboutType.length > 0) return aboutType;

  const synonym = synonymOf(name, visible);
  const isOnStreams = isBare || self.owner === runtime.container("IO");
  const hasStreams = runtime.kernel.table.names().includes("STDOUT");
  const advice =
    (synonym && didYouMean([synonym])) ??
    habitAdvice(name, isBare) ??
    (isOnStreams ? streamAdvice(name, hasStreams) : undefined);
  const release = releaseWithName(runtime, name, self, isBare) ?? (isBare ? fileWithName(runtime, name) : undefined);
  const nearest =
    advice ?? didYouMean(nearestNames(name, [...(tree && spot ? localNames(tree, spot) : []), ...visible]));
  const onNil =
    receiver === undefined && !isBare && !release ? `The value that \`${name}\` is called on is \`nil\`.` : undefined;
  return [onNil ?? nearest, release].filter((hint) => hint !== undefined);
}
