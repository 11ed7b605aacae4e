// Writes the table from which a release learns the names of the others. Run it with `npm run names`.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Engine } from "../interpreter/engine.js";
import { createMemoryHost } from "../interpreter/host/node/hosts.js";
import { NODE_SYSTEM } from "../interpreter/host/node/system.js";
import { libraryFilesFor } from "../interpreter/loader/release-marks.js";
import { RELEASES, type Version } from "../interpreter/releases.js";
import { OWNERS } from "../interpreter/report/hints/other-releases.js";
import type { Table } from "../interpreter/runtime/dispatch/tables.js";
import type { Runtime } from "../interpreter/runtime/runtime.js";
import { methodTables } from "../interpreter/runtime/types/ancestors.js";
import { Container, MystType } from "../interpreter/runtime/types/containers.js";
import { sourceBuild } from "./source-build.js";

export const LIBRARY_NAMES_PATH = join(import.meta.dirname, "../interpreter/report/hints/library-names.ts");

const VERSIONS = RELEASES.map(({ version }) => version);

/** The names of one release, by owner. */
type Names = Map<string, string[]>;

const namesIn = (tables: readonly (Table | undefined)[]): string[] => tables.flatMap((table) => table?.names() ?? []);

const topLevelNames = ({ kernel, level }: Runtime): string[] => namesIn(methodTables(kernel.dispatch, level));

function addContainers(names: Names, outer: Container, prefix: string, skipped: ReadonlySet<unknown>): void {
  for (const name of outer.table.names()) {
    const { value } = outer.table.cell(name);
    if (!(value instanceof Container) || skipped.has(value) || value.name !== name) continue;
    const path = prefix + name;
    names.set(`${path}.`, value.table.names());
    if (value instanceof MystType) {
      const lineage = value.lineage().filter((type) => !skipped.has(type));
      names.set(`${path}#`, namesIn(lineage.map((type) => type.instances.table)));
    }
    addContainers(names, value, `${path}.`, skipped);
  }
}

function namesOf(version: Version): Names {
  const build = sourceBuild(version);
  const engine = new Engine({ ...build, host: createMemoryHost() });
  const { runtime } = engine;
  const { universal, builtins } = runtime;
  engine.loadPrelude();
  const roots = [builtins.objectType, builtins.baseType];
  const files = [...libraryFilesFor(NODE_SYSTEM, build.library.directory, version).keys()].filter(
    (name) => !name.includes("/"),
  );
  const names: Names = new Map([
    [OWNERS.topLevel, topLevelNames(runtime)],
    [OWNERS.files, files.map((name) => `stdlib/${name}`)],
    [OWNERS.every.instance, namesIn([universal.instance, ...roots.map((type) => type?.instances.table)])],
    [OWNERS.every.type, namesIn([universal.type, ...roots.map((type) => type?.table)])],
    [OWNERS.every.module, namesIn([universal.module])],
  ]);
  for (const file of files) {
    const before = new Set(topLevelNames(runtime));
    if (!runtime.fileRunner.requireLibrary(file)) continue;
    const added = topLevelNames(runtime).filter((name) => !before.has(name));
    names.set(`stdlib/${file}`, added);
  }
  addContainers(names, runtime.kernel, "", new Set([...roots, runtime.kernel, runtime.std]));
  return names;
}

/** The runs of releases that have a thing, as `since..until`. */
function spansOf(has: readonly boolean[]): string[] {
  return VERSIONS.flatMap((since, index) =>
    has[index] && !has[index - 1] ? [`${since}..${VERSIONS[has.indexOf(false, index)] ?? ""}`] : [],
  );
}

function rowsOf(owner: string, releases: readonly Names[]): string[] {
  const bySpan = new Map<string, string[]>();
  for (const name of [...new Set(releases.flatMap((names) => names.get(owner) ?? []))].sort()) {
    const has = releases.map((names) => names.get(owner)?.includes(name) === true);
    // No report needs a member that comes and goes with its owner.
    const isAlwaysThere = releases.every((names, index) => has[index] || !names.has(owner));
    if (isAlwaysThere && !owner.endsWith(".mt")) continue;
    for (const span of spansOf(has)) bySpan.set(span, [...(bySpan.get(span) ?? []), name]);
  }
  return [...bySpan].map(([span, names]) => `${owner} ${span} ${names.join(" ")}`).sort();
}

export function libraryNamesFile(): string {
  const releases = VERSIONS.map(namesOf);
  const owners = [...new Set(releases.flatMap((names) => [...names.keys()]))].sort();
  const rows = owners.flatMap((owner) => rowsOf(owner, releases));
  return [
    "// Written by `npm run names`, from the stdlib and the natives.",
    "",
    "/** The names that only some releases have: an owner, `since..until`, then the names. */",
    "export const LIBRARY_NAMES: readonly string[] = [",
    ...rows.map((row) => `  ${JSON.stringify(row)},`),
    "];",
    "",
  ].join("\n");
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync(LIBRARY_NAMES_PATH, libraryNamesFile());
