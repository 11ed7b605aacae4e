// File's static methods that ask about a path, or change what is there.
import { exists, type Files, isFolder } from "../../host/files.js";
import type { Runtime } from "../../runtime/runtime.js";
import { toMystString } from "../../runtime/values/strings.js";
import { intrinsics, nativeType } from "../declaration.js";
import { count, instance, text } from "../parameters.js";
import { askOfPath, onPath, withoutNul } from "./failures.js";
import { openFile } from "./file-channel.js";

const file = nativeType("File", instance, { since: "0.6.0" });

const touched = '\n\n    File.touch("a.txt")\n    ';

const isFile = (files: Files, path: string): boolean => files.status(path).kind === "file";
const allows =
  (access: "read" | "write" | "execute") =>
  (files: Files, path: string): boolean => {
    files.checkAccess(path, access);
    return true;
  };

for (const [name, ask, meaning, answer] of [
  ["exists?", exists, "anything is there, following links", true],
  ["file?", isFile, "it is a regular file, or a link to one", true],
  ["directory?", isFolder, "it is a folder, or a link to one", false],
  ["readable?", allows("read"), "this process may read it", true],
  ["writable?", allows("write"), "this process may write to it", true],
  ["executable?", allows("execute"), "this process may run it", false],
] as const) {
  const doc = `Whether ${meaning}.${touched}File.${name}("a.txt") #=> ${answer}`;
  file.staticMethod(name, [text("path")], { doc }, (runtime, _, path) => askOfPath(runtime, path, ask));
}

file.staticMethod(
  "symlink?",
  [text("path")],
  {
    since: "0.7.0",
    doc: 'Whether it is a link, even a broken one.\n\n    File.symlink("nowhere", "dangling")\n    File.symlink?("dangling") #=> true',
  },
  (runtime, _, path) => askOfPath(runtime, path, (files) => files.linkStatus(path).kind === "link"),
);

const sizeAt = (runtime: Runtime, path: string): number =>
  onPath(runtime, path, `Error determining size of '${path}'`, (files) => files.status(path).size);

file.staticMethod(
  "size",
  [text("path")],
  { doc: 'The size in bytes.\n\n    File.write("a.txt", "né")\n    File.size("a.txt") #=> 3' },
  (runtime, _, path) => sizeAt(runtime, path),
);

file.staticMethod(
  "empty?",
  [text("path")],
  { doc: 'Whether its size is 0.\n\n    File.write("a.txt", "")\n    File.empty?("a.txt") #=> true' },
  (runtime, _, path) => sizeAt(runtime, path) === 0,
);

file.staticMethod(
  "touch",
  [text("path")],
  { doc: `Creates a file if it is missing, and sets its times to now.${touched}File.exists?("a.txt") #=> true` },
  (runtime, _, path) => {
    if (!askOfPath(runtime, path, exists)) openFile(runtime, path, "a").close();
    return onPath(runtime, path, `Error setting the times of '${path}'`, (files) => void files.touch(path));
  },
);

file.staticMethod(
  "delete",
  [text("path")],
  { doc: `Removes a file or a link, but no folder.${touched}File.delete("a.txt") #=> nil` },
  (runtime, _, path) => onPath(runtime, path, `Error deleting file '${path}'`, (files) => void files.removeFile(path)),
);

file.staticMethod(
  "chmod",
  [text("path"), count("mode")],
  {
    doc: `Sets the permissions. 493 is octal 755, \`rwxr-xr-x\`.${touched}File.chmod("a.txt", 493)\n    File.executable?("a.txt") #=> true`,
  },
  (runtime, _, path, mode) =>
    onPath(runtime, path, `Error changing permissions of '${path}'`, (files) => void files.setPermissions(path, mode)),
);

for (const [name, since, [first, second], act, action, meaning] of [
  ["symlink", "0.6.0", ["target", "link"], "createLink", "creating symlink from", "Makes `link` point at `target`"],
  ["rename", "0.7.0", ["from", "to"], "rename", "renaming", "Moves a file or folder, replacing a file at `to`"],
  ["copy", "0.7.0", ["from", "to"], "copy", "copying", "Copies a file, replacing one at `to`"],
] as const) {
  const doc = `${meaning}.${touched}File.${name}("a.txt", "${name}.txt")\n    File.exists?("${name}.txt") #=> true`;
  file.staticMethod(name, [text(first), text(second)], { since, doc }, (runtime, _, from, to) => {
    withoutNul(runtime, to);
    return onPath(runtime, from, `Error ${action} '${from}' to '${to}'`, (files) => void files[act](from, to));
  });
}

file.staticMethod(
  "real_path",
  [text("path")],
  { doc: 'The absolute path, with links resolved. It must exist.\n\n    File.real_path("/.") #=> "/"' },
  (runtime, _, path) =>
    onPath(runtime, path, `Error resolving real path of '${path}'`, (files) => toMystString(files.realPath(path))),
);

const library = intrinsics();

const NANOSECONDS_PER_SECOND = 1_000_000_000n;

library.method(
  "__modified_at",
  [text("path")],
  { doc: "When a file last changed, as whole seconds since the Unix epoch and the nanoseconds after them." },
  (runtime, _, path) => {
    const action = `Error determining modification time of '${path}'`;
    const modified = onPath(runtime, path, action, (files) => files.modifiedAt(path));
    const nanoseconds = ((modified % NANOSECONDS_PER_SECOND) + NANOSECONDS_PER_SECOND) % NANOSECONDS_PER_SECOND;
    return runtime.list([Number((modified - nanoseconds) / NANOSECONDS_PER_SECOND), Number(nanoseconds)]);
  },
);

export const fileSystemNatives = [file, library];
