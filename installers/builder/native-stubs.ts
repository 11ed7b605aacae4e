// A build's stdlib/native/: the heads and doc comments of its natives as Myst source, for `myst --docs` and for readers.
import type { NativeGroup, NativeMethod } from "../../interpreter/native/declaration.js";
import { NATIVES } from "../../interpreter/native/index.js";
import { isAlive, levelOf, libraryLevelOf, type Version } from "../../interpreter/releases.js";
import { parse } from "../../interpreter/syntax/parse.js";
import { Source } from "../../interpreter/syntax/source.js";
import { nativeHead, STUB_HEADING, STUB_MARKS, type StubMark, stubFileOf } from "../../interpreter/tools/docs/stubs.js";

/** A type or module, with the natives of all the groups that add to it. */
interface Owner {
  readonly keyword: "deftype" | "defmodule";
  doc?: string;
  supertype?: string;
  mark?: StubMark;
  /** The lines of each definition. */
  readonly members: string[][];
}

const capitalized = (word: string): string => word[0].toUpperCase() + word.slice(1);
const indented = (lines: string[]): string[] => lines.map((line) => line && `  ${line}`);

const marked = (line: string, mark: StubMark | undefined): string => (mark ? `${line} ${STUB_MARKS[mark]}` : line);

function docComment(name: string, doc: string | undefined): string[] {
  return doc ? [`#doc ${name}`, ...doc.split("\n").map((line) => `#| ${line}`.trimEnd())] : [];
}

function methodLines(native: NativeMethod, owner: Owner): string[] {
  const { name, options } = native;
  const head = marked(
    `${nativeHead(native, owner.keyword === "deftype")}; end`,
    options.isUninherited ? "uninherited" : undefined,
  );
  return [...docComment(name, options.doc), head];
}

function pathOf({ kind, path }: NativeGroup<unknown>, version: Version): string {
  if (kind === "every") return `Every${capitalized(path)}`;
  if (kind === "root") return levelOf(version).objectType ? "Object" : "Type";
  return path;
}

function ownerDoc({ kind, path, options }: NativeGroup<unknown>): string | undefined {
  if (kind !== "every") return options.doc;
  return `The methods that every ${path} has, after those of its ancestors. This is a heading: programs cannot name it.`;
}

function ownerMark({ kind, path, options }: NativeGroup<unknown>): StubMark | undefined {
  if (kind === "every") return `every${capitalized(path)}` as StubMark;
  return options.isHidden ? "unnamed" : undefined;
}

function ownersIn(version: Version): Map<string, Owner> {
  const owners = new Map<string, Owner>();
  for (const group of NATIVES) {
    if (group.kind === "intrinsic" || !isAlive(group.options, version)) continue;
    const path = pathOf(group, version);
    const keyword = group.kind === "type" || group.kind === "root" ? "deftype" : "defmodule";
    const owner = owners.get(path) ?? { keyword, mark: ownerMark(group), members: [] };
    owners.set(path, owner);
    // One group that names the owner is enough.
    if (!ownerMark(group)) owner.mark = undefined;
    owner.doc ??= ownerDoc(group);
    owner.supertype ??= group.options.supertype;
    for (const { name, doc } of group.constants.filter((constant) => isAlive(constant, version))) {
      owner.members.push([...docComment(name, doc), `${name} = native`]);
    }
    for (const method of group.methods.filter((native) => isAlive(native.options, version))) {
      owner.members.push(methodLines(method, owner));
    }
  }
  for (const [path, { doc, members }] of owners) if (!doc && members.length === 0) owners.delete(path);
  return owners;
}

/** An owner's definition, inside the bare definitions of those that enclose it. */
function ownerLines(path: string, owner: Owner, owners: Map<string, Owner>): string[] {
  const names = path.split(".");
  const name = names.pop() as string;
  const body = owner.members.flatMap((member, index) => (index === 0 ? member : ["", ...member]));
  const opening = `${owner.keyword} ${name}${owner.supertype ? ` : ${owner.supertype}` : ""}`;
  let lines = [...docComment(name, owner.doc), marked(opening, owner.mark), ...indented(body), "end"];
  for (; names.length > 0; names.pop()) {
    lines = [`${owners.get(names.join("."))?.keyword ?? "defmodule"} ${names.at(-1)}`, ...indented(lines), "end"];
  }
  return lines;
}

function requireParsable(source: Source, version: Version): void {
  const [fault] = parse(source, libraryLevelOf(version)).diagnostics;
  if (!fault) return;
  const line = source.lineText(source.lineAt(fault.start)).trim();
  throw new Error(`A native's declaration does not make valid Myst in ${source.path}: ${line}\n${fault.message}`);
}

/** The files by their name in the stdlib, such as "native/io_file_descriptor.mt". */
export function nativeStubsFor(version: Version): Map<string, string> {
  const owners = ownersIn(version);
  const files = new Map<string, string>();
  for (const [path, owner] of owners) {
    const name = stubFileOf(path);
    const text = [STUB_HEADING, "", ...ownerLines(path, owner, owners), ""].join("\n");
    requireParsable(new Source(name, text), version);
    files.set(name, text);
  }
  return files;
}
