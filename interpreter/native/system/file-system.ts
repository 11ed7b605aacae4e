// File's static methods that ask about a path, or change what is there.
import {
  accessSync,
  chmodSync,
  closeSync,
  constants,
  copyFileSync,
  existsSync,
  lstatSync,
  realpathSync,
  renameSync,
  type Stats,
  statSync,
  symlinkSync,
  unlinkSync,
  utimesSync,
} from "node:fs";
import type { Runtime } from "../../runtime/runtime.js";
import { bytesToString } from "../../runtime/values/strings.js";
import { intrinsics, nativeType } from "../declaration.js";
import { count, instance, text } from "../parameters.js";
import { askOfPath, onPath, type SystemPath, systemPath } from "./failures.js";
import { openDescriptor } from "./file-channel.js";

const file = nativeType("File", instance, { since: "0.6.0" });

const touched = '\n\n    File.touch("a.txt")\n    ';

const statusOf = (path: SystemPath): Stats | undefined => statSync(path, { throwIfNoEntry: false });

export const isFolder = (path: SystemPath): boolean | undefined => statusOf(path)?.isDirectory();

const allows =
  (access: number): ((path: SystemPath) => boolean) =>
  (path) => {
    accessSync(path, access);
    return true;
  };

for (const [name, ask, meaning, answer] of [
  ["exists?", existsSync, "anything is there, following links", true],
  ["file?", (path: SystemPath) => statusOf(path)?.isFile(), "it is a regular file, or a link to one", true],
  ["directory?", isFolder, "it is a folder, or a link to one", false],
  ["readable?", allows(constants.R_OK), "this process may read it", true],
  ["writable?", allows(constants.W_OK), "this process may write to it", true],
  ["executable?", allows(constants.X_OK), "this process may run it", false],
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
  (runtime, _, path) => askOfPath(runtime, path, (target) => lstatSync(target).isSymbolicLink()),
);

const sizeAt = (runtime: Runtime, path: string): number =>
  onPath(runtime, path, `Error determining size of '${path}'`, (target) => statSync(target).size);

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
    if (!askOfPath(runtime, path, existsSync)) closeSync(openDescriptor(runtime, path, "a"));
    const now = new Date();
    return onPath(runtime, path, `Error setting the times of '${path}'`, (target) => void utimesSync(target, now, now));
  },
);

file.staticMethod(
  "delete",
  [text("path")],
  { doc: `Removes a file or a link, but no folder.${touched}File.delete("a.txt") #=> nil` },
  (runtime, _, path) => onPath(runtime, path, `Error deleting file '${path}'`, (target) => void unlinkSync(target)),
);

file.staticMethod(
  "chmod",
  [text("path"), count("mode")],
  {
    doc: `Sets the permissions. 493 is octal 755, \`rwxr-xr-x\`.${touched}File.chmod("a.txt", 493)\n    File.executable?("a.txt") #=> true`,
  },
  (runtime, _, path, mode) =>
    onPath(runtime, path, `Error changing permissions of '${path}'`, (target) => void chmodSync(target, mode)),
);

for (const [name, since, [first, second], act, action, meaning] of [
  ["symlink", "0.6.0", ["target", "link"], symlinkSync, "creating symlink from", "Makes `link` point at `target`"],
  ["rename", "0.7.0", ["from", "to"], renameSync, "renaming", "Moves a file or folder, replacing a file at `to`"],
  ["copy", "0.7.0", ["from", "to"], copyFileSync, "copying", "Copies a file, replacing one at `to`"],
] as const) {
  const doc = `${meaning}.${touched}File.${name}("a.txt", "${name}.txt")\n    File.exists?("${name}.txt") #=> true`;
  file.staticMethod(name, [text(first), text(second)], { since, doc }, (runtime, _, from, to) => {
    const destination = systemPath(runtime, to);
    return onPath(runtime, from, `Error ${action} '${from}' to '${to}'`, (source) => void act(source, destination));
  });
}

file.staticMethod(
  "real_path",
  [text("path")],
  { doc: 'The absolute path, with links resolved. It must exist.\n\n    File.real_path("/.") #=> "/"' },
  (runtime, _, path) =>
    onPath(runtime, path, `Error resolving real path of '${path}'`, (target) =>
      bytesToString(realpathSync.native(target, "buffer")),
    ),
);

const library = intrinsics();

const NANOSECONDS_PER_SECOND = 1_000_000_000n;

library.method(
  "__modified_at",
  [text("path")],
  { doc: "When a file last changed, as whole seconds since the Unix epoch and the nanoseconds after them." },
  (runtime, _, path) => {
    const action = `Error determining modification time of '${path}'`;
    const { mtimeNs } = onPath(runtime, path, action, (target) => statSync(target, { bigint: true }));
    const nanoseconds = ((mtimeNs % NANOSECONDS_PER_SECOND) + NANOSECONDS_PER_SECOND) % NANOSECONDS_PER_SECOND;
    return runtime.list([Number((mtimeNs - nanoseconds) / NANOSECONDS_PER_SECOND), Number(nanoseconds)]);
  },
);

export const fileSystemNatives = [file, library];
