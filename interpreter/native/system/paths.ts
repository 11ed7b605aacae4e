// File's static methods that work on the text of a path alone.
import type { Paths } from "../../host/files.js";
import type { Runtime } from "../../runtime/runtime.js";
import { isString, textOf, toMystString } from "../../runtime/values/strings.js";
import type { Value } from "../../runtime/values/values.js";
import { nativeType } from "../declaration.js";
import { instance, rest, text } from "../parameters.js";
import { callSystem, withoutNul } from "./failures.js";

/** The root keeps its slash. */
function withoutFinalSlashes(path: string): string {
  let end = path.length;
  while (end > 1 && path[end - 1] === "/") end--;
  return path.slice(0, end);
}

/** Splits a path into its drive, if it has one, and the rest, which has no final slash unless it is the root. */
export function splitPath(given: string, paths: Paths): { drive: string; inner: string; name: string } {
  const path = paths.withSlashes(given);
  const drive = paths.driveOf(path);
  // A share alone is its root, but `C:` is the working folder on that drive.
  const inner = withoutFinalSlashes(path.slice(drive.length)) || (drive.startsWith("/") ? "/" : "");
  return { drive, inner, name: inner === "/" ? inner : inner.slice(inner.lastIndexOf("/") + 1) };
}

export const basename = (path: string, paths: Paths): string => splitPath(path, paths).name;

export function dirname(path: string, paths: Paths): string {
  const { drive, inner } = splitPath(path, paths);
  return drive + withoutFinalSlashes(inner.slice(0, inner.lastIndexOf("/") + 1)) || ".";
}

export function extname(path: string, paths: Paths): string {
  const name = basename(path, paths);
  const dot = name.lastIndexOf(".");
  return dot > 0 && dot < name.length - 1 ? name.slice(dot) : "";
}

export const workingDirectory = (runtime: Runtime): string =>
  callSystem(runtime, "Error finding the working directory", () => runtime.host.files.workingFolder());

function expand(given: string, paths: Paths, runtime: Runtime): string {
  const path = paths.withSlashes(given);
  const home = (): string =>
    runtime.host.environment.get("HOME") ??
    callSystem(runtime, "Error finding the home folder", () => runtime.host.files.homeFolder());
  const full = path === "~" || path.startsWith("~/") ? home() + path.slice(1) : path;
  return paths.isAbsolute(full) ? paths.resolve(full) : paths.resolve(workingDirectory(runtime), full);
}

function partText(runtime: Runtime, part: Value): string {
  if (isString(part)) return runtime.host.paths.withSlashes(withoutNul(runtime, textOf(part)));
  const given = `\`${runtime.stringifier.brief(part)}\` (${runtime.typeName(part)})`;
  throw runtime.error("TypeError", `\`File.join\` expects only String arguments, but was given ${given}`);
}

function join(parts: string[]): string {
  const [first = "", ...others] = parts.filter((part, index) => part !== "" || index === parts.length - 1);
  const pieces = [first, ...others.map((part) => (part.startsWith("/") ? part : `/${part}`))];
  return pieces.map((piece, index) => (index < others.length ? piece.replace(/\/$/, "") : piece)).join("");
}

const file = nativeType("File", instance, { since: "0.6.0" });

for (const [name, transform, meaning, path, result] of [
  ["basename", basename, "The last component", "src/main.mt", "main.mt"],
  ["dirname", dirname, 'All before the last component, or `"."`', "src/main.mt", "src"],
  ["extname", extname, 'The last component from its last dot, or `""`', "a.tar.gz", ".gz"],
  ["expand_path", expand, "The absolute path, by text alone. A leading `~` is the home folder", "/a/../b/", "/b"],
] as const) {
  const doc = `${meaning}.\n\n    File.${name}("${path}") #=> "${result}"`;
  file.staticMethod(name, [text("path")], { doc }, (runtime, _, given) =>
    toMystString(transform(withoutNul(runtime, given), runtime.host.paths, runtime)),
  );
}

file.staticMethod(
  "join",
  [rest("parts")],
  { doc: 'The parts with one `/` between them.\n\n    File.join("src/", "main.mt") #=> "src/main.mt"' },
  (runtime, _, parts) => toMystString(join(parts.map((part) => partText(runtime, part)))),
);

export const pathNatives = [file];
