// Holds the methods that the library's site lists against those that a running program finds.
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { Engine } from "../../../interpreter/engine.js";
import { createMemoryHost } from "../../../interpreter/host/node/hosts.js";
import { LATEST_VERSION, type Version } from "../../../interpreter/releases.js";
import type { Dispatch } from "../../../interpreter/runtime/dispatch/dispatch.js";
import { Search, visibleNames } from "../../../interpreter/runtime/dispatch/lookup.js";
import type { Runtime } from "../../../interpreter/runtime/runtime.js";
import type { ValueTypeName } from "../../../interpreter/runtime/types/builtins.js";
import { type Container, MystType } from "../../../interpreter/runtime/types/containers.js";
import { Functor } from "../../../interpreter/runtime/values/functors.js";
import { temporaryFolder } from "../../support/folders.js";
import { writeLibrarySite } from "../../support/library-site.js";
import { buildOf, runMyst } from "../../support/myst.js";

const folder = temporaryFolder("myst-site-");
afterAll(() => rmSync(folder, { recursive: true }));

const EVERY = { instance: "EveryInstance", type: "EveryType", module: "EveryModule" };
const STATIC_SECTIONS = ["Static methods", "Inherited static methods"];
const OTHER_SECTIONS = ["Constructor", "Instance methods", "Functions", "Inherited methods"];

const unescaped = (name: string) => name.replace("&lt;", "<").replace("&gt;", ">");

/** The methods in these sections of a page, each with the container whose page describes it. */
function listedIn(page: string, path: string, titles: string[]) {
  const sections = page
    .split("<section>")
    .filter((markup) => titles.some((title) => markup.includes(`>${title}</h2>`)));
  const own = sections.join().matchAll(/class="defined" href="[^"]*">(.*?)</g);
  const inherited = sections.join().matchAll(/<li><a href="([\w.]+)\.html#[^>]*>(.*?)</g);
  return Object.fromEntries([
    ...Array.from(own, ([, name]) => [unescaped(name), path]),
    ...Array.from(inherited, ([, owner, name]) => [unescaped(name), owner]),
  ]) as Record<string, string>;
}

function pagesOf(version: Version) {
  return readdirSync(join(folder, version))
    .filter((name) => /^[A-Z]/.test(name))
    .map((name) => ({ path: name.slice(0, -".html".length), page: readFileSync(join(folder, version, name), "utf8") }))
    .filter(({ page }) => /<p class="kind (type|module)">/.test(page));
}

function containerAt(runtime: Runtime, path: string) {
  const [first, ...rest] = path.split(".");
  const builtIn = path === "Kernel" ? runtime.kernel : runtime.builtins.types[path as ValueTypeName];
  return builtIn ?? (runtime.container(first, ...rest) as Container);
}

describe.each<Version>(["0.1.0", "0.6.1", LATEST_VERSION])("the site of %s", (version) => {
  beforeAll(() => writeLibrarySite(version, join(folder, version)));

  test("lists for each type and module just the methods that a call finds, from where it finds them", () => {
    const engine = new Engine({ ...buildOf(version), host: createMemoryHost() });
    const { runtime } = engine;
    engine.loadPrelude();
    const pages = pagesOf(version);
    const requests = pages.flatMap(({ page }) => /<dt>Needs<.*?stdlib\/([\w.]+)/.exec(page)?.[1] ?? []);
    for (const file of requests) runtime.fileRunner.requireLibrary(file);

    const containers = new Map(pages.map(({ path }) => [containerAt(runtime, path), path]));
    const owners = new Map(
      [...containers].flatMap(([container, path]) =>
        [container.table, container instanceof MystType && container.instances.table].map((table) => [table, path]),
      ),
    );
    const found = (dispatch: Dispatch) =>
      Object.fromEntries(
        visibleNames(runtime, dispatch).flatMap((name) => {
          const cell = new Search(runtime, name).amongMethods(dispatch);
          return cell?.value instanceof Functor ? [[name, owners.get(cell.table) ?? EVERY[dispatch.kind]]] : [];
        }),
      );

    expect(pages.length).toBeGreaterThan(10);
    for (const { path, page } of pages) {
      const container = containerAt(runtime, path);
      const listed = listedIn(page, path, OTHER_SECTIONS);
      // Kernel is the top level, whose other functions are on the home page or in modules that a file includes.
      if (container === runtime.kernel) expect(found(container.dispatch), path).toMatchObject(listed);
      else if (!(container instanceof MystType)) expect(listed, path).toEqual(found(container.dispatch));
      else {
        // A protocol's own `to_s` gives way to Object's, which gives the same text.
        if (path === "Protocol") listed.to_s = found(container.instances).to_s;
        const methods = found(container.instances);
        // What every record is given, the page says in prose.
        const isGiven = (name) => container.setFields && /^(with|to_map|.*=)$/.test(name) && !(name in listed);
        for (const name of Object.keys(methods).filter(isGiven)) delete methods[name];
        expect(listed, path).toEqual(methods);
        expect(listedIn(page, path, STATIC_SECTIONS), path).toEqual(found(container.dispatch));
      }
    }
  });

  test.runIf(version === LATEST_VERSION)("lists only methods that a program can call", () => {
    const samples: Record<string, string> = {
      List: "[1]",
      Map: "{a: 1}",
      String: '"a"',
      Integer: "1",
      Float: "1.5",
      Range: "%Range{1, 2}",
      Time: "Time.now",
      File: 'File.open("a.txt", "w+")',
      "IO.FileDescriptor": "STDIN",
      "Std.Set": "%Set{[1]}",
      "Std.FileNotFound": '%FileNotFound{"a"}',
    };
    const calls = pagesOf(version)
      .filter(({ page }) => page.includes('<p class="kind type">') && !/<dt>(Needs|Name)</.test(page))
      .flatMap(({ path, page }) => [
        ...Object.keys(listedIn(page, path, STATIC_SECTIONS)).map((name) => [path, name]),
        ...Object.keys(path in samples ? listedIn(page, path, OTHER_SECTIONS) : {}).map((name) => [
          samples[path],
          name,
        ]),
      ])
      .filter(([, name]) => /^\w/.test(name))
      .map(([receiver, name]) => `try { ${receiver}.${name} { |*all| 1 } }`);
    // Without arguments most calls fail, but none may fail to find its method or refuse its receiver.
    const program = `def try(&block); block(); rescue error
      warn(error) when error.is_a?(NameError) || error.to_s.match?(/invalid receiver|must be implemented/); end
      ${calls.join("\n")}
      try { File.puts }`;
    expect(calls.length).toBeGreaterThan(500);
    const { status, stderr } = runMyst(program);
    // A native that takes no block warns of this one.
    const errors = stderr.replace(/^WARNING: .*\n( {2}.*\n)*/gm, "");
    expect([status, errors]).toEqual([0, expect.stringMatching(/^[^\n]*`puts`[^\n]*\n$/)]);
  });
});
