import { isFolder } from "../../host/files.js";
import { sortedByBytes } from "../../host/utf8.js";
import { ensureHeadroom } from "../../runtime/errors/headroom.js";
import type { Runtime } from "../../runtime/runtime.js";
import { toMystString } from "../../runtime/values/strings.js";
import type { Value } from "../../runtime/values/values.js";
import { nativeModule } from "../declaration.js";
import { block, text } from "../parameters.js";
import { askOfPath, onPath, withoutNul } from "./failures.js";
import { findPaths } from "./glob.js";
import { splitPath, workingDirectory } from "./paths.js";

const sortedList = (runtime: Runtime, names: string[]): Value => runtime.list(sortedByBytes(names).map(toMystString));

function deleteAll(runtime: Runtime, path: string, mayBeMissing: boolean): undefined {
  const action = `Error deleting '${path}'`;
  const { drive, inner, name } = splitPath(path, runtime.host.paths);
  if (["/", ".", ".."].includes(name) || (drive !== "" && name === "")) {
    throw runtime.error("ArgumentError", `${action}: name the folder itself, not \`/\`, \`.\` or \`..\``);
  }
  // After a final slash, the system would follow a link.
  onPath(runtime, path, action, (files) => files.removeTree(drive + inner, { mayBeMissing }));
}

export function createTemporaryFolder(runtime: Runtime): string {
  const { host } = runtime;
  const parent = host.environment.get("TMPDIR") || host.files.temporaryFolder();
  return onPath(runtime, parent, `Error creating a temporary folder in '${parent}'`, (files) =>
    files.realPath(files.createUniqueFolder(`${parent}/myst-`)),
  );
}

const dir = nativeModule("Std.Dir", {
  since: "0.7.0",
  doc: 'Folders, and finding files by pattern.\n\n    Dir.create("src")\n    Dir.exists?("src") #=> true',
});

const filled = '\n\n    Dir.create("src/lib")\n    File.touch("src/lib/a.mt")\n    ';

dir.method(
  "[]",
  [text("pattern")],
  {
    doc: `The sorted paths that match a glob: \`*\`, \`?\`, \`[a-z]\`, \`{a,b}\`, and \`**/\` for any depth of folders. A name that starts with a dot matches only where the pattern has that dot.${filled}Dir["src/**/*.mt"] #=> ["src/lib/a.mt"]`,
  },
  (runtime, _, pattern) => {
    const slashed = runtime.host.paths.withSlashes(pattern);
    const paths = onPath(runtime, pattern, `Error searching for '${pattern}'`, (files) => findPaths(files, slashed));
    return sortedList(runtime, paths);
  },
);

dir.method(
  "children",
  [text("path")],
  { doc: `The sorted names of all that a folder holds.${filled}Dir.children("src") #=> ["lib"]` },
  (runtime, _, path) =>
    onPath(runtime, path, `Error opening directory '${path}'`, (files) =>
      sortedList(
        runtime,
        files.list(path).map(({ name }) => name),
      ),
    ),
);

dir.method(
  "current",
  [],
  { doc: 'The working directory.\n\n    Dir.current == File.expand_path(".") #=> true' },
  (runtime) => toMystString(workingDirectory(runtime)),
);

dir.method(
  "exists?",
  [text("path")],
  { doc: 'Whether it is a folder, or a link to one.\n\n    Dir.exists?(".") #=> true' },
  (runtime, _, path) => askOfPath(runtime, path, isFolder),
);

dir.method(
  "create",
  [text("path")],
  { doc: 'Makes a folder and its parents, unless they exist.\n\n    Dir.create("src/lib") #=> nil' },
  (runtime, _, path) =>
    onPath(runtime, path, `Error creating directory '${path}'`, (files) => void files.createFolder(path)),
);

dir.method(
  "delete",
  [text("path")],
  { doc: 'Removes an empty folder.\n\n    Dir.create("empty")\n    Dir.delete("empty") #=> nil' },
  (runtime, _, path) =>
    onPath(runtime, path, `Error deleting directory '${path}'`, (files) => void files.removeEmptyFolder(path)),
);

dir.method(
  "delete_all",
  [text("path")],
  {
    doc: `Removes a folder with all that it holds. A link is removed, never followed.${filled}Dir.delete_all("src") #=> nil`,
  },
  (runtime, _, path) => deleteAll(runtime, withoutNul(runtime, path), false),
);

dir.method(
  "temp",
  [block()],
  {
    doc: "Calls the block with the path of a new folder, which is removed afterwards whatever happens. Gives the block's value.\n\n    Dir.temp{ |path| Dir.children(path) } #=> []",
  },
  (runtime, self, work) => {
    if (work === undefined) return runtime.failNoClause({ name: "temp", clauses: [] }, []);
    // With the stack nearly full, the folder could be made but not removed.
    ensureHeadroom();
    const path = createTemporaryFolder(runtime);
    return runtime.ensures.protect(
      () => runtime.callBlock(work, self, toMystString(path)),
      () => deleteAll(runtime, path, true),
    );
  },
);

export const dirNatives = [dir];
