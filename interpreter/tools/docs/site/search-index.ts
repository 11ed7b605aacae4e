import { summaryOf } from "./markdown.js";
import { docOf, memberGroups } from "./members.js";
import type { Site } from "./site.js";

type Entry = [name: string, fullName: string, address: string, summary: string];

/** A script rather than JSON, since a page opened from `file:` may not fetch. */
export function searchIndex({ root, hierarchy, addresses }: Site): string {
  const containers = hierarchy.containers.map(
    (container): Entry => [container.name, container.fullName, addresses.page(container), summaryOf(container.doc)],
  );
  const members = [root, ...hierarchy.containers].flatMap((container) =>
    memberGroups(container)
      .flatMap((group) => group.members)
      .map(
        (member): Entry => [
          member.name,
          member.fullName,
          addresses.member(container, member),
          summaryOf(docOf(member)),
        ],
      ),
  );
  return `window.searchIndex = ${JSON.stringify([...containers, ...members]).replaceAll("<", "\\u003c")};\n`;
}
