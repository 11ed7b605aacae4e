// A workspace of files in memory for the language service. In a text, `‸` marks the cursor.
import { posix } from "node:path";
import { Engine } from "../../interpreter/engine.js";
import { createMemoryHost } from "../../interpreter/host/node/hosts.js";
import { LATEST_VERSION, type Version } from "../../interpreter/releases.js";
import { Source } from "../../interpreter/syntax/source.js";
import { Checker } from "../../interpreter/tools/check/checker.js";
import { diskView } from "../../interpreter/tools/check/disk-view.js";
import { type Location, type Workspace, workspaceInMemory } from "../../interpreter/tools/service/index.js";
import { buildOf } from "./myst.js";

const ROOT = "/project/";
const CURSOR = "‸";

export type Files = string | Record<string, string>;

const sources = new Map<string, Source>();
const checkers = new Map<Version, Checker>();

// Loading a release's library takes most of a test's time, so each release has one checker.
function checkerFor(release: Version) {
  if (!checkers.has(release)) {
    const engine = new Engine({ ...buildOf(release), host: createMemoryHost({ environment: {} }) });
    const disk = diskView(engine);
    const resolve = (request: string, from: string) => {
      if (!from.startsWith(ROOT) || request.startsWith("stdlib/")) return disk.resolve(request, from);
      return sources.get(posix.resolve(posix.dirname(from), request))?.path;
    };
    const read = (path: string) => sources.get(path) ?? disk.read(path);
    checkers.set(release, new Checker(engine, { ...disk, resolve, read }));
  }
  return checkers.get(release) as Checker;
}

export const filesOf = (files: Files) => (typeof files === "string" ? { "main.mt": files } : files);

/** Gives the first arguments of most functions of the service. They hold until the next call. */
export function open(files: Files, release: Version = LATEST_VERSION) {
  const checker = checkerFor(release);
  const { model } = checker;
  const entries = Object.entries(filesOf(files));
  sources.clear();
  for (const path of [...model.files.keys()]) model.removeFile(path);
  for (const [name, text] of entries) sources.set(ROOT + name, new Source(ROOT + name, text.replace(CURSOR, "")));
  for (const source of sources.values()) model.setFile(source);
  const [name, text] = entries.find(([, text]) => text.includes(CURSOR)) ?? entries[0];
  const workspace: Workspace = workspaceInMemory(checker);
  return [workspace, model.files.get(ROOT + name), Math.max(text.indexOf(CURSOR), 0)] as const;
}

export const nameOf = ({ path }: Source) => path.replace(ROOT, "").replace(/.*\/(?=stdlib\/)/, "");

/** Such as "main.mt:2 total". */
export const placeOf = ({ source, start, end }: Location) =>
  `${nameOf(source)}:${source.lineAt(start)} ${source.text.slice(start, end)}`.trim();
