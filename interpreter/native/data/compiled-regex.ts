// A compiled regular expression, and its matches as Myst values.

import { regexTokens, replaceTokens, whyInvalidRegex } from "../../regex-syntax.js";
import type { Runtime } from "../../runtime/runtime.js";
import { quoteBriefly } from "../../runtime/stringify.js";
import type { MystMap } from "../../runtime/values/map.js";
import { toMystString } from "../../runtime/values/strings.js";
import type { MystString, Value } from "../../runtime/values/values.js";

/** V8 compiles a regex on first use, and only then finds that it is too large. No source up to this length is. */
const SURELY_SMALL = 1000;

interface NamedGroup {
  readonly name: string;
  readonly index: number;
}

/** Returns regex source that matches exactly this text, even inside a character class. */
export function escapeLiteral(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/-]/g, (sign) => (sign === "-" ? "\\x2d" : `\\${sign}`));
}

/** Returns a part of `whole` as a String. It can have surrogates only if `whole` does, so most need no scan. */
export function partOf(whole: MystString, part: string): MystString {
  return typeof whole === "string" ? part : toMystString(part);
}

function checkValid(runtime: Runtime, source: string, flags: string): void {
  // V8 compiles a regex once for Latin-1 subjects, and once for all others.
  const reason = whyInvalidRegex(source, flags, source.length > SURELY_SMALL ? ["", "\u0100"] : []);
  if (reason !== undefined) throw runtime.error("ArgumentError", `Invalid regex ${quoteBriefly(source)}: ${reason}`);
}

export class CompiledRegex {
  /** Finds the first match, and keeps no position. */
  readonly first: RegExp;
  /** Has the `g` flag. Set its `lastIndex` before each search, since a block may have used it meanwhile. */
  readonly every: RegExp;
  private readonly namedGroups: NamedGroup[] = [];
  /** Each once, though alternatives may share a name. */
  private readonly names: readonly string[];
  /** The keys that the Maps of all matches share. */
  private readonly keys: Value[];

  /** `flags` are some of `ims`, in that order. */
  constructor(
    runtime: Runtime,
    readonly source: string,
    readonly flags: string,
  ) {
    checkValid(runtime, source, flags);
    const groups = regexTokens(source).filter(({ kind }) => kind === "group");
    for (const [position, { name }] of groups.entries()) {
      if (name !== undefined) this.namedGroups.push({ name, index: position + 1 });
    }
    this.names = [...new Set(this.namedGroups.map(({ name }) => name))];
    this.keys = [0, ...groups.map((_, position) => position + 1), ...this.names.map((name) => runtime.symbol(name))];
    // V8 is slow to build a match's table of named groups, so the names stay only if a backreference needs them.
    const compiled = source.includes("\\k") ? source : replaceTokens(source, groups, () => "(");
    this.first = new RegExp(compiled, `${flags}u`);
    this.every = new RegExp(compiled, `${flags}gu`);
  }

  get text(): string {
    return `/${this.source}/${this.flags}`;
  }

  /** Returns the text of a named group, or undefined if the group took no part in the match. */
  group(subject: MystString, match: RegExpExecArray, name: string): MystString | undefined {
    for (const group of this.namedGroups) {
      if (group.name === name && match[group.index] !== undefined) return partOf(subject, match[group.index]);
    }
    return undefined;
  }

  /** Returns a Map of all groups by number, and then by name. */
  groups(runtime: Runtime, subject: MystString, match: RegExpExecArray): MystMap {
    const values: Value[] = [];
    for (const part of match) values.push(part === undefined ? undefined : partOf(subject, part));
    for (const name of this.names) values.push(this.group(subject, match, name));
    return runtime.mapOf(this.keys, values);
  }
}
