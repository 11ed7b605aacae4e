// What the search knows of every module, type, protocol and member.
import { getOrCreate } from "../../maps.js";
import { type ContainerDoc, type MemberDoc, statementsOf } from "../../model.js";
import { kindOf } from "../containers.js";
import { plainTextOf, summaryOf } from "../markdown.js";
import { memberGroups } from "../members.js";
import { parametersText } from "../signatures.js";
import type { Site } from "../site.js";
import { otherNames } from "./other-names.js";
import { rankingScript } from "./ranking.js";
import { synonyms } from "./synonyms.js";
import { weigher } from "./weights.js";

/** What is empty is left out, to keep the file small. */
export interface SearchEntry {
  readonly name: string;
  readonly fullName: string;
  readonly href: string;
  readonly otherNames?: readonly string[];
  readonly summary?: string;
  readonly prose?: string;
  /** Heads and examples. */
  readonly code?: string;
  readonly isContainer?: true;
  /** For a member, the place in the index of its container. */
  readonly owner?: number;
  /** The places of those that inherit it, so that "list map" finds the `map` of Enumerable. */
  readonly heirs?: readonly number[];
  /** Decides between entries that match alike. */
  readonly weight: number;
}

function heirsByMember({ containers, hierarchy }: Site): Map<MemberDoc, number[]> {
  const heirs = new Map<MemberDoc, number[]>();
  containers.forEach((container, place) => {
    for (const part of ["instance", "static", "layout"] as const) {
      for (const { member } of hierarchy.inheritedBy(container, part)) getOrCreate(heirs, member, () => []).push(place);
    }
  });
  return heirs;
}

export function entriesOf(site: Site): SearchEntry[] {
  const { root, containers, addresses } = site;
  const others = otherNames();
  const heirs = heirsByMember(site);
  const weightOf = weigher(site);
  const described = (subject: ContainerDoc | MemberDoc): Omit<SearchEntry, "href" | "weight"> => {
    const { name, fullName } = subject;
    const unnamed = "bodies" in subject ? [...subject.structs, ...subject.notes] : [];
    const { prose, code } = plainTextOf([...statementsOf(subject), ...unnamed].flatMap(({ docs }) => docs));
    const heads = subject.kind === "method" ? subject.clauses.map(parametersText) : [];
    const keys = subject.kind === "method" ? new Set([name, fullName]) : [fullName];
    const otherNames = [...keys].flatMap((key) => others.get(key) ?? []);
    return { name, fullName, otherNames, summary: summaryOf(subject), prose, code: [...heads, code].join(" ").trim() };
  };
  const membersOf = (container: ContainerDoc, owner?: number): SearchEntry[] => {
    const members = memberGroups(container).flatMap((group) => group.members);
    // An entry of a layout comes after the method of its name.
    const weightFor = (member: MemberDoc): number =>
      (heirs.get(member) ?? []).reduce(
        (most, heir) => Math.max(most, weightOf(containers[heir])),
        weightOf(container),
      ) - (member.kind === "entry" ? 0.05 : 0);
    return members.map((member) => ({
      ...described(member),
      // A heading's name is no part of a call.
      ...(kindOf(container) === "heading" && { fullName: member.name }),
      href: addresses.member(container, member),
      owner,
      heirs: heirs.get(member),
      weight: weightFor(member),
    }));
  };
  return [
    ...containers.map((container) => ({
      ...described(container),
      href: addresses.page(container),
      isContainer: true as const,
      weight: weightOf(container),
    })),
    ...membersOf(root),
    ...containers.flatMap(membersOf),
  ];
}

/** A script rather than JSON, since a page opened from `file:` may not fetch. It defines `findEntries(query)`. */
export function searchScript(entries: readonly SearchEntry[]): string {
  const withoutEmpty = (_key: string, value: unknown): unknown =>
    value === "" || (Array.isArray(value) && value.length === 0) ? undefined : value;
  const data = (value: readonly unknown[]): string =>
    (JSON.stringify(value, withoutEmpty) ?? "[]").replaceAll("<", "\\u003c");
  return `"use strict";\nconst ENTRIES = ${data(entries)};\nconst SYNONYMS = ${data(synonyms())};\n${rankingScript()}`;
}
