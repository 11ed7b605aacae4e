// The places where code that must fail is no mistake: the program expects the error, or never gets there.
import type { IndexedFile } from "../../../analysis/model/indexed-file.js";
import type { Lookup } from "../../../analysis/model/lookup.js";
import { nodesAround, someStep } from "../../../analysis/model/nodes-around.js";
import type { AnyNode, Body, Expression, Parameter } from "../../../syntax/tree.js";
import { withoutParentheses } from "../../../syntax/walk.js";
import { CALL_ERRORS, ExpectedErrors } from "./expected-errors.js";

/** A condition that asks what this release, or a type, has. */
const FEATURE_TEST = /\bVERSION\b|\.implements\?/;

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

/** The conditions that decide whether the child runs. */
function conditionsBefore(node: AnyNode, child: AnyNode): Expression[] {
  if (node.kind === "Logical") return child === node.right ? [node.left] : [];
  if (node.kind === "SuffixConditional" || node.kind === "Arm") return child === node.condition ? [] : [node.condition];
  if (node.kind !== "Conditional") return [];
  return node.arms.filter(({ end }) => end <= child.start).map(({ condition }) => condition);
}

export class Excuses {
  private readonly expected: ExpectedErrors;
  private readonly endsOfRuns = new Map<Body, number>();

  constructor(
    private readonly file: IndexedFile,
    private readonly lookup: Lookup,
    raised: readonly string[] = CALL_ERRORS,
  ) {
    this.expected = new ExpectedErrors(file, lookup, raised);
  }

  covers(offset: number): boolean {
    const around = nodesAround(this.file.tree, offset);
    const isUnreached = (node: AnyNode, child: AnyNode): boolean =>
      isSkipped(node, child) || (node.kind === "Body" && child.start > this.endOfRun(node));
    return someStep(around, isUnreached) || this.expected.cover(around);
  }

  /** True where a correct program may hold code that would fail, so that only a plain misspelling shows a mistake. */
  mayCover(offset: number): boolean {
    const { tree, source } = this.file;
    const around = nodesAround(tree, offset);
    const isFeatureTest = ({ start, end }: Expression): boolean => FEATURE_TEST.test(source.text.slice(start, end));
    return (
      around.some(({ kind }) => kind === "Rescue") ||
      someStep(around, (node, child) => conditionsBefore(node, child).some(isFeatureTest)) ||
      this.isInOptionalPattern(around) ||
      this.expected.mayCover(around)
    );
  }

  /** An error in a pattern or restriction that is one choice of several only moves on to the next. */
  private isInOptionalPattern(around: readonly AnyNode[]): boolean {
    const position = around.findLastIndex(({ kind }) => kind === "Parameter");
    if (position === -1) return false;
    const [holder, clause, parameter, part] = around.slice(position - 2);
    if (part === (parameter as Parameter).defaultValue) return false;
    if ((part?.kind === "Types" && part.paths.length > 1) || part?.kind === "AlternativesPattern") return true;
    if (clause.kind === "Def") return this.lookup.everywhere(clause.name.text).length > 1;
    return (holder.kind === "Fn" || holder.kind === "Match") && holder.clauses.length > 1;
  }

  /** The offset after which nothing in a body runs. */
  private endOfRun(body: Body): number {
    const end = this.endsOfRuns.get(body) ?? (body.statements.find(leavesBody) ?? body).end;
    this.endsOfRuns.set(body, end);
    return end;
  }
}
