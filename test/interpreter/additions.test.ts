// A built-in method that is newer than its owner gives way to a program's own, so that no release breaks a program.
import { cpSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { beforeAll, describe, expect, test } from "vitest";
import { Engine } from "../../interpreter/engine.js";
import { createMemoryHost } from "../../interpreter/host/node/hosts.js";
import { LATEST_VERSION, levelOf, type Version } from "../../interpreter/releases.js";
import { Container, MystType } from "../../interpreter/runtime/types/containers.js";
import { Method } from "../../interpreter/runtime/values/functors.js";
import { temporaryFolder, writeFiles } from "../support/folders.js";
import { buildOf } from "../support/myst.js";
import { VERSIONS } from "../support/versions.js";

/** Each table of a release, by its owner's path, with whether each method in it is an addition. */
function tablesOf(version: Version) {
  const engine = new Engine({ ...buildOf(version), host: createMemoryHost() });
  engine.loadPrelude();
  const { kernel, universal } = engine.runtime;
  const tables = new Map(Object.entries(universal).map(([kind, table]) => [`every ${kind}`, table]));
  const containers = new Map<Container, string>([[kernel, "Kernel"]]);
  for (const [container, path] of containers) {
    tables.set(`${path}.`, container.table);
    // What `defrecord` gives is an addition in any record, however new.
    if (container instanceof MystType && !container.setFields) tables.set(`${path}#`, container.instances.table);
    for (const name of container.table.names()) {
      const { value } = container.table.cell(name);
      if (value instanceof Container && !containers.has(value)) containers.set(value, `${path}.${name}`);
    }
  }
  const methodsIn = (table) =>
    table.names().flatMap((name) => {
      const { value } = table.cell(name);
      return value instanceof Method ? [[name, value.isAddition]] : [];
    });
  return new Map(Array.from(tables, ([path, table]) => [path, new Map<string, boolean>(methodsIn(table))]));
}

test.each(VERSIONS.filter((version) => levelOf(version).additionsGiveWay))(
  "each method that %s adds to an older owner is an addition, and each older method is what it was",
  (version) => {
    const before = tablesOf(VERSIONS[VERSIONS.indexOf(version) - 1]);
    expect(before.get("Kernel.List#")?.get("push")).toBe(false);
    const wrong = [...tablesOf(version)].flatMap(([path, methods]) => {
      const expected = (name: string) => before.get(path)?.get(name) ?? before.has(path);
      return [...methods].filter(([name, isAddition]) => isAddition !== expected(name)).map(([name]) => path + name);
    });
    expect(wrong).toEqual([]);
  },
);

const NATIVES = `
import { nativeModule, nativeType } from "./declaration.js";
import { anything } from "./parameters.js";

export const invented = [nativeType("List", anything), nativeType("Std.Set", anything, { since: "0.7.0" }), nativeModule("Std.JSON", { since: "0.7.0" })];
for (const group of invented) group.method("native_one", [], { since: "99.0.0", doc: "" }, () => "built in");
`;

const LIBRARY = {
  "stdlib/std/99.0.0/list.mt": '#@since 99.0.0\n\ndeftype List\n  def library_one; "built in"; end\nend\n',
  "stdlib/std/99.0.0/set.mt":
    '#@since 99.0.0\n\ndefmodule Std\n  deftype Set\n    def library_one; "built in"; end\n  end\nend\n',
};

describe("in an invented release", () => {
  let checkout: string;

  beforeAll(() => {
    checkout = temporaryFolder("myst-invented-");
    for (const name of ["interpreter", "installers", "stdlib", "package.json", "tsconfig.json"]) {
      cpSync(name, join(checkout, name), { recursive: true });
    }
    symlinkSync(join(process.cwd(), "node_modules"), join(checkout, "node_modules"));
    const edit = (name: string, from: RegExp, to: string) => {
      const text = readFileSync(join(checkout, name), "utf8");
      expect(text).toMatch(from);
      writeFileSync(join(checkout, name), text.replace(from, to));
    };
    writeFiles(checkout, { ...LIBRARY, "interpreter/native/invented.ts": NATIVES });
    edit("interpreter/releases.ts", /^\] as const;/m, '{ version: "99.0.0", date: "2099-01-01" },\n$&');
    edit("interpreter/native/index.ts", /\];\n$/, '...invented];\nimport { invented } from "./invented.js";\n');
    edit("stdlib/std/prelude.mt", /$/, '#@since 99.0.0\nrequire "./99.0.0/list.mt"\n');
    edit("stdlib/std/set.mt", /$/, '#@since 99.0.0\nrequire "./99.0.0/set.mt"\n');
    return () => rmSync(checkout, { recursive: true });
  });

  async function run(version: string, program: string) {
    const args = ["--import", "tsx", "installers/run-from-source.ts", version, "-e", program];
    return (await execa(process.execPath, args, { cwd: checkout })).stdout.split("\n");
  }

  const OWN = 'def native_one; "own"; end; def library_one; "own"; end';
  const CALLS = "puts([].native_one, [].library_one, %Set{}.native_one, %Set{}.library_one)";

  test("the new methods are there", async () => {
    expect(await run("99.0.0", `${CALLS}; puts(JSON.native_one)`)).toEqual(Array(5).fill("built in"));
  });

  test.each([
    ["in the type itself", `deftype List; ${OWN}; end; defmodule Std; deftype Set; ${OWN}; end; end`],
    ["in a module that it includes", `defmodule Enumerable; ${OWN}; end`],
    ["in its supertype", `deftype Object; ${OWN}; end`],
  ])("a program's methods %s still win", async (_, definitions) => {
    for (const version of [LATEST_VERSION, "99.0.0"]) {
      expect(await run(version, `${definitions}; ${CALLS}`)).toEqual(Array(4).fill("own"));
    }
  });

  test("a program's function in a module of Std still wins", async () => {
    expect(await run("99.0.0", `defmodule Std; defmodule JSON; ${OWN}; end; end; puts(JSON.native_one)`)).toEqual([
      "own",
    ]);
  });
});
