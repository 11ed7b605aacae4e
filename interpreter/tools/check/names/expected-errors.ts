// Finds the code whose errors the program expects: what runs under a `rescue`, or in a function that is given to be tried.

import type { IndexedFile } from "../../../analysis/model/indexed-file.js";
import type { Lookup } from "../../../analysis/model/lookup.js";
import { addTo } from "../../../analysis/model/multimap.js";
import { nodesAround, someStep } from "../../../analysis/model/nodes-around.js";
import type { AnyNode, Call, Callable, Def, Rescue } from "../../../syntax/tree.js";
import { walk, withoutParentheses } from "../../../syntax/walk.js";

/** The library's functions that take a block in order to see it fail. */
const ASSERTIONS = ["assert", "expect_raises"];

/** The types that a failed name or call raises, and those of a failed `require`. */
export const CALL_ERRORS = ["NameError", "NoClauseError"];
export const FILE_ERRORS = ["IOError", "FileNotFound"];

/** These catch a mistake too, among much else. Before 0.7.0 every error of the language is a String. */
const WIDER_TYPES = ["Error", "TypeError", "String", "Object"];

/** How many functions may lie between the place that catches an error and the code that raises it. */
const MOST_CALLERS = 8;

const namesOneOf = ({ parameter }: Rescue, types: readonly string[]): boolean | undefined =>
  parameter?.restriction?.paths.some(({ names }) => types.includes(names[names.length - 1].text));

const rescuesAround = (node: AnyNode, child: AnyNode): Callable["rescues"] =>
  (node.kind === "Def" || node.kind === "Block") && child === node.body ? node.rescues : [];

const callsByFile = new WeakMap<IndexedFile, ReadonlyMap<string, readonly AnyNode[]>>();

/** A file's calls by name. Its instantiations are under `%` and the type's name. */
function callsIn(file: IndexedFile): ReadonlyMap<string, readonly AnyNode[]> {
  const known = callsByFile.get(file);
  if (known) return known;
  const calls = new Map<string, AnyNode[]>();
  walk(file.tree, (node) => {
    if (node.kind === "Call") addTo(calls, node.name.text, node);
    else if (node.kind === "Instantiation" && node.type.kind === "Path")
      addTo(calls, `%${node.type.names.at(-1)?.text}`, node);
  });
  callsByFile.set(file, calls);
  return calls;
}

export class ExpectedErrors {
  private readonly alwaysRescued = new Map<Def, boolean>();
  private readonly alwaysTried = new Map<Def, boolean>();
  private readonly catchers = new Map<string, boolean>();
  private readonly catchingNodes = new Map<AnyNode, boolean>();
  private knownProgramFiles: readonly IndexedFile[] | undefined = undefined;

  /** `raised` names the types of the errors in question. */
  constructor(
    private readonly file: IndexedFile,
    private readonly lookup: Lookup,
    private readonly raised: readonly string[],
  ) {}

  /** Takes the nodes around some code of the file. */
  cover(around: readonly AnyNode[]): boolean {
    if (someStep(around, (node, child) => rescuesAround(node, child).length > 0) || this.isTried(around)) return true;
    // A wide `rescue` counts only for the functions that it calls itself, or one around `main` would excuse everything.
    const isRescued = (caller: readonly AnyNode[]): boolean =>
      someStep(caller, (node, child) => rescuesAround(node, child).some((rescue) => this.catches(rescue))) ||
      this.isTried(caller);
    return this.holdsForCallers(around, this.alwaysRescued, isRescued);
  }

  /** True in a `fn` that the program may hand on to one of its `rescue`s, by a way that the source does not show. */
  mayCover(around: readonly AnyNode[]): boolean {
    const rescues = ({ source, tree }: IndexedFile): boolean =>
      source.text.includes("rescue") && this.hasCatchingRescue(tree);
    return around.some(({ kind }) => kind === "Fn") && this.programFiles.some(rescues);
  }

  /** True if the code runs only in order to be seen failing. */
  private isTried(around: readonly AnyNode[], depth = 0): boolean {
    const tries = (node: AnyNode, child: AnyNode): boolean =>
      rescuesAround(node, child).some((rescue) => namesOneOf(rescue, this.raised)) || this.passesToCatcher(node, child);
    if (someStep(around, tries)) return true;
    return (
      depth < MOST_CALLERS &&
      this.holdsForCallers(around, this.alwaysTried, (caller) => this.isTried(caller, depth + 1))
    );
  }

  private catches(rescue: Rescue): boolean {
    return namesOneOf(rescue, [...this.raised, ...WIDER_TYPES]) ?? true;
  }

  private passesToCatcher(node: AnyNode, child: AnyNode): boolean {
    if (node.kind !== "Call" || child === node.receiver) return false;
    const { kind } = child.kind === "Parenthesized" ? withoutParentheses(child) : child;
    return (kind === "Block" || kind === "Fn" || kind === "Capture") && this.isCatcher(node.name.text);
  }

  /** The spec library catches errors too, but only to report them. So only the program's own functions count. */
  private isCatcher(name: string, depth = 0): boolean {
    if (ASSERTIONS.includes(name)) return true;
    if (!this.catchers.has(name) && depth < MOST_CALLERS) {
      this.catchers.set(name, false);
      const catches = (def: Def): boolean =>
        this.hasCatchingRescue(def) ||
        callsGivenTheBlock(def).some((call) => this.isCatcher(call.name.text, depth + 1));
      const isCatcher = this.lookup.index
        .named(name)
        .some(({ node, file }) => node.kind === "Def" && file.level === this.file.level && catches(node));
      this.catchers.set(name, isCatcher);
    }
    return this.catchers.get(name) === true;
  }

  private hasCatchingRescue(root: AnyNode): boolean {
    if (!this.catchingNodes.has(root)) {
      let found = false;
      walk(root, (node) => {
        found ||= node.kind === "Rescue" && this.catches(node);
        return !found;
      });
      this.catchingNodes.set(root, found);
    }
    return this.catchingNodes.get(root) === true;
  }

  /** True if the code is in a function that is called, and every call of it from elsewhere passes the test. */
  private holdsForCallers(
    around: readonly AnyNode[],
    known: Map<Def, boolean>,
    test: (caller: readonly AnyNode[]) => boolean,
  ): boolean {
    const def = around.findLast((node) => node.kind === "Def");
    if (def === undefined) return false;
    if (!known.has(def)) {
      known.set(def, false);
      let isCalled = false;
      let holds = true;
      for (const caller of this.callersOf(def, around)) {
        isCalled = true;
        holds = test(caller);
        if (!holds) break;
      }
      known.set(def, isCalled && holds);
    }
    return known.get(def) === true;
  }

  /** The nodes around each call that may reach a function, other than its own calls of itself. */
  private *callersOf(def: Def, around: readonly AnyNode[]): Generator<readonly AnyNode[]> {
    const type = def.isStatic ? undefined : around.findLast((node) => node.kind === "TypeDef");
    const name = type && def.name.text === "initialize" ? `%${type.name.text}` : def.name.text;
    for (const file of this.programFiles) {
      for (const call of callsIn(file).get(name) ?? []) {
        if (type && call.kind === "Call" && call.receiver?.kind === "Constant") continue;
        const caller = nodesAround(file.tree, call.kind === "Call" ? call.name.start : call.start);
        if (!caller.includes(def)) yield caller;
      }
    }
  }

  private get programFiles(): readonly IndexedFile[] {
    const { file, lookup } = this;
    this.knownProgramFiles ??= [...lookup.requires.runningWith([file])].filter(({ level }) => level === file.level);
    return this.knownProgramFiles;
  }
}

/** The calls to which a function hands its block on, as `other(&block)`. */
function callsGivenTheBlock(def: Def): Call[] {
  const calls: Call[] = [];
  if (def.blockParameter === undefined) return calls;
  walk(def, (node) => {
    if (node.kind === "Call" && node.block?.kind === "Capture") calls.push(node);
  });
  return calls;
}
