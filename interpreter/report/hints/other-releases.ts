// Finds which other release has a name. A build holds only its own library, so this reads the table in
// library-names.ts.
import { type Feature, isAlive, type Lifetime, RELEASES, releaseWith, type Version } from "../../releases.js";
import type { Dispatch } from "../../runtime/dispatch/dispatch.js";
import type { Runtime } from "../../runtime/runtime.js";
import { ancestorsOf } from "../../runtime/types/ancestors.js";
import { type Container, MystType } from "../../runtime/types/containers.js";
import { LIBRARY_NAMES } from "./library-names.js";

/** The owners in the table that are no type or module. */
export const OWNERS = {
  topLevel: "Kernel.",
  files: "require",
  every: { instance: "*#", type: "*.", module: "*:" },
} as const;

/** Before their release, these words are ordinary names. */
const WORDS: ReadonlyMap<string, Feature> = new Map([
  ["fn", "fnKeyword"],
  ["extend", "extendKeyword"],
  ["match", "matchKeyword"],
  ["__FILE__", "magicConstants"],
  ["__LINE__", "magicConstants"],
  ["__DIR__", "magicConstants"],
  ["super", "superCalls"],
  ["callinfo", "callinfo"],
  ["breakpoint", "breakpoints"],
]);

interface Row extends Lifetime {
  readonly owner: string;
}

function rowsWith(name: string): Row[] {
  return LIBRARY_NAMES.map((line) => line.split(" "))
    .filter((words) => words.includes(name, 2))
    .map(([owner, span]) => {
      const [since, until] = span.split("..") as Version[];
      return { owner, since, until: until || undefined };
    });
}

/** True if the container is built in. A program may have its own under a name that only other releases use. */
function isOurs(runtime: Runtime, container: Container, path: string): boolean {
  const [first, ...rest] = path.split(".");
  const lifetimes = rowsWith(first).filter(({ owner }) => owner === OWNERS.topLevel);
  const exists = lifetimes.length === 0 || lifetimes.some((row) => isAlive(row, runtime.level.version));
  return exists && (rest.at(-1) ?? first) === container.name && runtime.container(first, ...rest) === container;
}

/** Whether a type or module is one that the release has at its top level. */
export function isBuiltIn(runtime: Runtime, container: Container): boolean {
  const { name } = container;
  const inStd = runtime.container("Std", name);
  if (inStd) return inStd === container;
  const isKnown =
    Object.hasOwn(runtime.builtins.types, name) ||
    LIBRARY_NAMES.some((row) => row.startsWith(`${name}.`) || row.startsWith(`${name}#`));
  return (isKnown || rowsWith(name).length > 0) && isOurs(runtime, container, name);
}

function answersOn(runtime: Runtime, owner: string, receivers: Dispatch): boolean {
  if (owner === OWNERS.every[receivers.kind]) return true;
  return [receivers.owner, ...ancestorsOf(receivers, runtime.level)].some((container) => {
    const separator = receivers.kind === "instance" && container instanceof MystType ? "#" : ".";
    return owner.endsWith(separator) && isOurs(runtime, container, owner.slice(0, -1));
  });
}

function describe(name: string, lifetimes: readonly Lifetime[], current: Version): string | undefined {
  const versions = RELEASES.map(({ version }) => version);
  const having = versions.filter((version) => lifetimes.some((lifetime) => isAlive(lifetime, version)));
  if (having.length === 0 || having.includes(current)) return undefined;
  const later = having.find((version) => isAlive({ since: current }, version));
  const release = later ?? having[having.length - 1];
  const when = later ? `It came in ${release}` : `The last release to have it is ${release}`;
  return `Myst ${current} does not have \`${name}\`. ${when}: run \`mtenv install v${release}\`.`;
}

export function releaseWithName(runtime: Runtime, name: string, self: Dispatch, isBare: boolean): string | undefined {
  const feature = isBare ? WORDS.get(name) : undefined;
  const lifetimes = feature
    ? [{ since: releaseWith(feature) }]
    : rowsWith(name).filter(({ owner }) => (isBare && owner === OWNERS.topLevel) || answersOn(runtime, owner, self));
  return describe(name, lifetimes, runtime.level.version);
}

/** The methods that these receivers have in only some releases. */
export function namesOfOtherReleases(runtime: Runtime, self: Dispatch): string[] {
  return LIBRARY_NAMES.map((line) => line.split(" "))
    .filter(([owner]) => answersOn(runtime, owner, self))
    .flatMap((words) => words.slice(2));
}

export function releaseWithFile({ level }: Runtime, request: string): string | undefined {
  const lifetimes = rowsWith(request).filter(({ owner }) => owner === OWNERS.files);
  return describe(request, lifetimes, level.version);
}

/** Returns the advice for a top-level name that a library file outside the prelude defines. */
export function fileWithName({ level }: Runtime, name: string): string | undefined {
  const rows = rowsWith(name).filter(({ owner }) => owner.endsWith(".mt"));
  const here = rows.find((row) => isAlive(row, level.version));
  if (here) return `To get \`${name}\`, write \`require "${here.owner}"\`.`;
  // Before Spec included itself at the top level, a program had to include it.
  if (level.specLibrary && (name === "describe" || name === "it")) {
    return `To get \`${name}\`, write \`require "stdlib/spec.mt"\` and \`include Spec\`.`;
  }
  return describe(name, rows, level.version);
}
