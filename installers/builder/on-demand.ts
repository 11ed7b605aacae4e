// The modules that a usual run does without. In a build, the core has only a stand-in for each, which loads the module
// when one of its functions is called or one of its natives is named. That takes about half a millisecond.
import { join } from "node:path";
import { NativeGroup } from "../../interpreter/native/declaration.js";
import { type Lifetime, releaseWith } from "../../interpreter/releases.js";
import { PROJECT } from "./project.js";

const inFolder = (folder: string, names: string): string[] =>
  names.split(" ").map((name) => `interpreter/${folder}/${name}.ts`);

/** The core can import only plain functions and groups of natives from these. */
export const ON_DEMAND_MODULES = [
  ...inFolder("native/data", "csv date decimal format json regex string-search time time-zones"),
  ...inFolder("native/scalars", "math"),
  ...inFolder("native/system", "dir env file file-system legacy-io paths process random socket spec-intrinsics"),
  ...inFolder("report", "uncaught write-diagnostics"),
  ...inFolder("syntax/errors", "too-new unexpected"),
  ...inFolder("tools/compile", "run"),
];

export interface StandIn {
  readonly text: string;
  /** The exports of the real module that it uses. */
  readonly names: string[];
}

type Group = NativeGroup<unknown>;

const isGroup = (value: unknown): value is Group => value instanceof NativeGroup;
const isPlainFunction = (value: unknown): boolean => typeof value === "function" && !String(value).startsWith("class");

function deferredGroup(group: Group, real: string, exists: (lifetime: Lifetime) => boolean): string {
  const { debugForm, ...options } = group.options;
  const outline = {
    kind: group.kind,
    path: group.path,
    options,
    methodNames: [...new Set(group.methods.filter(exists).map(({ name }) => name))],
    hasConstants: group.constants.length > 0,
    hasDebugForm: debugForm !== undefined,
  };
  return `new DeferredGroup(${JSON.stringify(outline)}, () => ${real})`;
}

/** `load` is code that gives the real module. Without Std, it leaves out the natives that came with it. */
export async function standInFor(file: string, load: string, withStd: boolean): Promise<StandIn> {
  const exists = ({ since }: Lifetime): boolean => withStd || since !== releaseWith("stdModule");
  const lines = ['import { DeferredGroup } from "./interpreter/native/deferred-group.js";', "let real;"];
  const names: string[] = [];
  const exported: Record<string, unknown> = await import(join(PROJECT, file));
  for (const [name, value] of Object.entries(exported)) {
    const real = `(real ??= ${load}).${name}`;
    let code: string;
    if (isPlainFunction(value)) code = `(...args) => ${real}(...args)`;
    else if (isGroup(value)) code = deferredGroup(value, real, exists);
    else if (Array.isArray(value) && value.length > 0 && value.every(isGroup)) {
      const groups = [...value.entries()].filter(([, group]) => exists(group.options));
      code = `[${groups.map(([index, group]) => deferredGroup(group, `${real}[${index}]`, exists))}]`;
    } else continue;
    lines.push(name === "default" ? `export default ${code};` : `export const ${name} = ${code};`);
    names.push(name);
  }
  return { text: lines.join("\n"), names };
}
