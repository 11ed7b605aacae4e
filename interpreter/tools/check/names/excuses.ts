// The places where code that must fail is no mistake: the program expects the error, or never gets there.
import type { IndexedFile } from "../../../analysis/model/indexed-file.js";
import type { Lookup } from "../../../analysis/model/lookup.js";
import { nodesAround } from "../../../analysis/model/nodes-around.js";
import type { AnyNode, Body, Call, Callable, Def, Expression, Parameter, Rescue } from "../../../syntax/tree.js";
import { walk, withoutParentheses } from "../../../syntax/walk.js";

/** The library's functions that take a block in order to see it fail. */
const ASSERTIONS = ["assert", "expect_raises"];

/** The types that a failed name, call or `require` raises. Before 0.7.0 it is a String. */
const RAISED_TYPES = [
  "Error",
  "NameError",
  "NoClauseError",
  "TypeError",
  "IOError",
  "FileNotFound",
  "String",
  "Object",
];

/** A `rescue` of some other error, such as the program's own, does not show that it expects these. */
const catchesMistakes = ({ parameter }: Rescue): boolean =>
  parameter?.restriction?.paths.some(({ names }) => RAISED_TYPES.includes(names[names.length - 1].text)) ?? true;

const isGuardedBy = (node: AnyNode, child: AnyNode): node is Def & Callable =>
  (node.kind === "Def" || node.kind === "Block") && node.rescues.length > 0 && child === node.body;

/** Whether a literal counts as true. It is undefined for any other expression. */
function truthOf(expression: Expression): boolean | undefined {
  const node = withoutParentheses(expression);
  if (node.kind === "Boolean") return node.value;
  if (node.kind === "Nil") return false;
  return ["Integer", "Float", "String", "Symbol", "List", "Map"].includes(node.kind) ? true : undefined;
}

const isPositive = (keyword: string): boolean => keyword === "when" || keyword === "while";

/** True if a literal condition keeps the child from ever running. */
function isSkipped(node: AnyNode, child: AnyNode): boolean {
  switch (node.kind) {
    case "Logical":
      return child === node.right && truthOf(node.left) === (node.operator === "||");
    case "Arm":
    case "Loop":
    case "SuffixConditional":
      return child !== node.condition && truthOf(node.condition) === !isPositive(node.keyword);
    case "Conditional":
      return node.arms.some((arm) => arm.end <= child.start && truthOf(arm.condition) === isPositive(arm.keyword));
    default:
      return false;
  }
}

const leavesBody = (node: Expression): boolean =>
  node.kind === "Jump" ||
  node.kind === "Raise" ||
  (node.kind === "Call" && !node.receiver && node.name.text === "exit");

/** Tests each of some nested nodes together with the next. */
const someStep = (around: readonly AnyNode[], test: (node: AnyNode, child: AnyNode) => boolean): boolean =>
  around.some((child, index) => index > 0 && test(around[index - 1], child));

/** How many functions may lie between a block that is tried and the code that it excuses. */
const MOST_CALLERS = 4;

/**
 * True where a correct program may well hold code that would fail: in a `rescue` clause, which runs only if all else
 * has failed, and in a pattern that is one choice of several, where an error only moves on to the next.
 */
export function isInFallback(file: IndexedFile, lookup: Lookup, offset: number): boolean {
  const around = nodesAround(file.tree, offset);
  if (around.some(({ kind }) => kind === "Rescue")) return true;
  const position = around.findLastIndex(({ kind }) => kind === "Parameter");
  if (position === -1) return false;
  const [holder, clause, parameter, part] = around.slice(position - 2);
  if (part === (parameter as Parameter).defaultValue) return false;
  if ((part?.kind === "Types" && part.paths.length > 1) || part?.kind === "AlternativesPattern") return true;
  if (clause.kind === "Def") return lookup.everywhere(clause.name.text).length > 1;
  return (holder.kind === "Fn" || holder.kind === "Match") && holder.clauses.length > 1;
}

export class Excuses {
  private calls: Map<string, Call[]> | undefined = undefined;
  private readonly alwaysGuarded = new Map<Def, boolean>();
  private readonly alwaysTried = new Map<Def, boolean>();
  private readonly endsOfRuns = new Map<Body, number>();

  constructor(
    private readonly file: IndexedFile,
    private readonly lookup: Lookup,
  ) {}

  covers(offset: number): boolean {
    const around = nodesAround(this.file.tree, offset);
    const isExcused = (node: AnyNode, child: AnyNode): boolean =>
      isGuardedBy(node, child) ||
      isSkipped(node, child) ||
      (node.kind === "Body" && child.start > this.endOfRun(node)) ||
      this.isTriedBy(node, child);
    if (someStep(around, isExcused)) return true;
    const def = around.findLast((node) => node.kind === "Def");
    return def !== undefined && this.isAlwaysGuarded(def);
  }

  /** The offset after which nothing in a body runs. */
  private endOfRun(body: Body): number {
    const end = this.endsOfRuns.get(body) ?? (body.statements.find(leavesBody) ?? body).end;
    this.endsOfRuns.set(body, end);
    return end;
  }

  /** True if the child is a function that the node passes to one which catches its errors. */
  private isTriedBy(node: AnyNode, child: AnyNode): boolean {
    if (node.kind !== "Call" || child === node.receiver) return false;
    const isFunction =
      child.kind === "Block" || child.kind === "Fn" || (child.kind === "Capture" && child.value.kind === "Fn");
    return isFunction && this.catchesErrors(node);
  }

  /** The spec library catches errors too, but only to report them. */
  private catchesErrors({ name }: Call): boolean {
    if (ASSERTIONS.includes(name.text)) return true;
    return this.lookup.index
      .named(name.text)
      .some(
        ({ node, file }) => node.kind === "Def" && file.level === this.file.level && node.rescues.some(catchesMistakes),
      );
  }

  /** True if the file calls the function, and each time directly under a `rescue`, or from a block that is tried. */
  private isAlwaysGuarded(def: Def): boolean {
    const isRescued = (node: AnyNode, child: AnyNode): boolean =>
      isGuardedBy(node, child) && node.rescues.some(catchesMistakes);
    return this.holdsForCalls(def, this.alwaysGuarded, (around) => someStep(around, isRescued) || this.isTried(around));
  }

  /** This follows callers, which the rule for `rescue` does not, or one around a program's `main` would excuse it all. */
  private isTried(around: readonly AnyNode[], depth = 0): boolean {
    if (someStep(around, (node, child) => this.isTriedBy(node, child))) return true;
    const def = depth < MOST_CALLERS ? around.findLast((node) => node.kind === "Def") : undefined;
    return def !== undefined && this.holdsForCalls(def, this.alwaysTried, (outer) => this.isTried(outer, depth + 1));
  }

  private holdsForCalls(def: Def, known: Map<Def, boolean>, test: (around: readonly AnyNode[]) => boolean): boolean {
    if (!known.has(def)) {
      known.set(def, false);
      const { tree } = this.file;
      const isMethod = !def.isStatic && nodesAround(tree, def.start).some(({ kind }) => kind === "TypeDef");
      const calls = this.callsOf(def.name.text).filter(({ receiver }) => !(isMethod && receiver?.kind === "Constant"));
      known.set(def, calls.length > 0 && calls.every(({ name }) => test(nodesAround(tree, name.start))));
    }
    return known.get(def) as boolean;
  }

  private callsOf(name: string): Call[] {
    if (this.calls === undefined) {
      const calls = new Map<string, Call[]>();
      walk(this.file.tree, (node) => {
        if (node.kind !== "Call") return;
        if (!calls.get(node.name.text)?.push(node)) calls.set(node.name.text, [node]);
      });
      this.calls = calls;
    }
    return this.calls.get(name) ?? [];
  }
}
