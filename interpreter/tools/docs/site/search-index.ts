import type { ContainerDoc } from "../model.js";
import { summaryOf } from "./markdown.js";
import { memberDocText, memberGroups } from "./members.js";
import type { Site } from "./site.js";

/** `heirs` lets "list map" find the `map` that List gets from Enumerable. */
type SearchEntry = [name: string, fullName: string, address: string, summary: string, heirs: string];

/** Every member repeats them, so more would make the index grow with the product. */
const MOST_HEIRS = 20;

/** A script rather than JSON, since a page opened from `file:` may not fetch. */
export function searchIndex({ root, hierarchy, addresses }: Site): string {
  const containerEntry = (container: ContainerDoc): SearchEntry => {
    return [container.name, container.fullName, addresses.page(container), summaryOf(container.doc), ""];
  };
  const memberEntries = (container: ContainerDoc): SearchEntry[] => {
    const heirs = hierarchy
      .heirsOf(container)
      .slice(0, MOST_HEIRS)
      .map(({ name }) => name)
      .join(" ");
    const members = memberGroups(container).flatMap((group) => group.members);
    return members.map((member) => {
      return [
        member.name,
        member.fullName,
        addresses.member(container, member),
        summaryOf(memberDocText(member)),
        heirs,
      ];
    });
  };
  const entries = [
    ...hierarchy.containers.map(containerEntry),
    ...[root, ...hierarchy.containers].flatMap(memberEntries),
  ];
  return `window.searchIndex = ${JSON.stringify(entries).replaceAll("<", "\\u003c")};\n`;
}
