import type { Mention } from "../names/mentions.js";

/** Says why a rename is not made, in words for the user. */
export class Refusal extends Error {}

/** Such as "main.mt:3". */
export function placeOf({ site: { file }, start }: Mention): string {
  return `${file.path.replace(/^.*[\\/]/, "")}:${file.source.lineAt(start)}`;
}
