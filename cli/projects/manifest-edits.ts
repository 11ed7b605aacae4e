// Edits the text of a valid myst.json, and leaves all else in it as it was written. The `modify` of jsonc-parser would
// reformat the neighbouring entries.
import { findNodeAtLocation } from "jsonc-parser";
import type { JsonNode } from "./json-file.js";
import { type Entry, MANIFEST_FILE, openManifest } from "./manifest.js";

const SOURCE_KEYS = ["git", "path", "version", "ref"];

const endOf = ({ offset, length }: JsonNode): number => offset + length;

const splice = (text: string, start: number, end: number, insert = ""): string =>
  text.slice(0, start) + insert + text.slice(end);

function nodeAt(text: string, path: string[]): JsonNode | undefined {
  return findNodeAtLocation(openManifest(MANIFEST_FILE, text).root, path);
}

/** Sets a key of the object at `path` to some JSON. A new key goes last, laid out as the one before it is. */
function withKey(text: string, path: string[], key: string, json: string): string {
  const existing = nodeAt(text, [...path, key]);
  if (existing) return splice(text, existing.offset, endOf(existing), json);
  const object = nodeAt(text, path) as JsonNode;
  const property = `${JSON.stringify(key)}: ${json}`;
  const last = object.children?.at(-1);
  if (last) {
    const gap = text.slice(text.slice(0, last.offset).trimEnd().length, last.offset);
    return splice(text, endOf(last), endOf(last), `,${gap || " "}${property}`);
  }
  const isOneLine = path.length > 0 && !text.trim().includes("\n");
  const lineEnd = text.includes("\r\n") ? "\r\n" : "\n";
  const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? "  ";
  const lineAt = (depth: number): string => (isOneLine ? "" : lineEnd + indent.repeat(depth));
  return splice(text, object.offset, endOf(object), `{${lineAt(path.length + 1)}${property}${lineAt(path.length)}}`);
}

function withoutKey(text: string, path: string[], key: string): string {
  const property = nodeAt(text, [...path, key])?.parent;
  const object = property?.parent;
  if (!property || !object?.children) return text;
  const index = object.children.indexOf(property);
  const [before, after] = [object.children[index - 1], object.children[index + 1]];
  if (after) return splice(text, property.offset, after.offset);
  return before ? splice(text, endOf(before), endOf(property)) : splice(text, object.offset, endOf(object), "{}");
}

/** An entry that is already there keeps its place, and the keys that mtenv does not know. */
export function withDependency(text: string, name: string, entry: Entry): string {
  const fields = Object.entries(entry).filter(([, value]) => value !== undefined);
  const path = ["dependencies", name];
  if (!nodeAt(text, path)) {
    const written = fields.map(([key, value]) => `"${key}": ${JSON.stringify(value)}`).join(", ");
    const withList = nodeAt(text, ["dependencies"]) ? text : withKey(text, [], "dependencies", "{}");
    return withKey(withList, ["dependencies"], name, `{ ${written} }`);
  }
  const set = fields.reduce((edited, [key, value]) => withKey(edited, path, key, JSON.stringify(value)), text);
  const stale = SOURCE_KEYS.filter((key) => !fields.some(([given]) => given === key));
  return stale.reduce((edited, key) => withoutKey(edited, path, key), set);
}

export function withoutDependency(text: string, name: string): string {
  return withoutKey(text, ["dependencies"], name);
}
