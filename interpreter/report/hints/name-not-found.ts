import type { Dispatch } from "../../runtime/dispatch/dispatch.js";
import { visibleNames } from "../../runtime/dispatch/lookup.js";
import type { FailureSubject } from "../../runtime/errors/signals.js";
import type { Runtime } from "../../runtime/runtime.js";
import { MystType } from "../../runtime/types/containers.js";
import { SYMBOL_AFTER_EQUALS } from "../../syntax/errors/habits.js";
import { type Spot, treeOf } from "../sources.js";
import { habitAdvice, streamAdvice, synonymOf } from "./habits.js";
import { laterDefinition, localNames } from "./local-names.js";
import { nearestNames } from "./nearest-names.js";
import { fileWithName, releaseWithName } from "./other-releases.js";

type Subject = Extract<FailureSubject, { kind: "name" }>;

const LONGEST_PATH = 200;

function didYouMean(names: readonly string[]): string | undefined {
  return names.length > 0 ? `Did you mean ${names.map((name) => `\`${name}\``).join(" or ")}?` : undefined;
}

/** Returns the advice for `T.new`. It names the type as the source does, with its path. */
function instantiationAdvice(type: MystType, spot: Spot | undefined): string {
  const before = spot?.source.text.slice(Math.max(0, spot.start - LONGEST_PATH), spot.start) ?? "";
  const path = /(?:[A-Z]\w*\.)+$/.exec(before)?.[0].slice(0, -1) ?? type.name;
  return `To make an instance, write \`%${path}{…}\`.`;
}

/** Returns the advice for an instance method that was called on its type, or a static one called on an instance. */
function otherSideAdvice(name: string, { kind, owner }: Dispatch): string | undefined {
  if (!(owner instanceof MystType)) return undefined;
  const otherSide = kind === "type" ? owner.instances : owner.dispatch;
  if (!otherSide.table.names().includes(name)) return undefined;
  return kind === "type"
    ? `\`${name}\` is a method of instances. Call it on one, or define it with \`defstatic\`.`
    : `\`${name}\` belongs to the type itself: write \`${owner.name}.${name}\`.`;
}

export function nameHints(runtime: Runtime, { name, receiver, scope }: Subject, spot: Spot | undefined): string[] {
  if (name === "new" && receiver instanceof MystType) return [instantiationAdvice(receiver, spot)];
  const isBare = scope !== undefined;
  const tree = isBare && spot ? treeOf(runtime, spot.file) : undefined;
  const later = tree && spot && laterDefinition(tree, spot, name);
  if (later) {
    const line = spot.source.lineAt(later.start);
    return [`\`${name}\` is defined on line ${line}, which has not run yet. Move the definition up.`];
  }

  const self = runtime.builtins.dispatchOf(receiver);
  const visible = [...(tree && spot ? localNames(tree, spot) : []), ...visibleNames(runtime, self, scope)];
  const release = releaseWithName(runtime, name, self, isBare) ?? (isBare ? fileWithName(runtime, name) : undefined);
  const synonym = synonymOf(name, visible);
  const mayWantStreams = isBare || receiver === runtime.container("IO");
  const isOnNil = receiver === undefined && !isBare && !release;
  const advice =
    (synonym && didYouMean([synonym])) ??
    habitAdvice(name, isBare) ??
    (mayWantStreams ? streamAdvice(name, runtime.kernel.table.names().includes("STDOUT")) : undefined) ??
    otherSideAdvice(name, self);
  const nearest = didYouMean(nearestNames(name, visible));
  const onNil = isOnNil ? `The value that \`${name}\` is called on is \`nil\`.` : undefined;
  const asSymbol = isBare && spot?.source.text.endsWith("=:", spot.start) ? SYMBOL_AFTER_EQUALS : undefined;
  // A bare name may just be misspelt, so it gets the nearest names even if there is other advice.
  const alsoNearest = synonym || (advice && !isBare) ? undefined : nearest;
  return [asSymbol, onNil, advice, alsoNearest, release].filter((hint) => hint !== undefined);
}
