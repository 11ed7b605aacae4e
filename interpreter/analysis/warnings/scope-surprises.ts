// Follows each function's variables in the order of evaluation, to find the reads that the old scope rules surprise.
import type { Diagnostic } from "../../syntax/diagnostic.js";
import { walkPattern } from "../../syntax/pattern-variables.js";
import type { Source } from "../../syntax/source.js";
import type {
  AnyNode,
  Assignment,
  Binary,
  Block,
  Body,
  Call,
  Conditional,
  Def,
  Expression,
  Loop,
  Name,
  OpAssignment,
  Parameter,
  Pattern,
  Rescue,
  Span,
  Variable,
} from "../../syntax/tree.js";
import { forEachChild } from "../../syntax/walk.js";
import { lostAssignment } from "./lost-assignment.js";
import { overwritingParameter } from "./overwriting-parameter.js";
import { Frame, type Local, NONE, type Surprise, type Surprises, union } from "./variable-state.js";

const nameOf = ({ name, start, end }: Variable): Name => ({ text: name, start, end });

export function findScopeSurprises(tree: Body, source: Source): Diagnostic[] {
  const flow = new Flow(source);
  flow.visit(tree);
  return [...flow.warnings.values()];
}

class Flow {
  /** By the offset of the parameter or assignment. */
  readonly warnings = new Map<number, Diagnostic>();
  private frame = new Frame("root", undefined, false);
  /** What a read here would be surprised by. Nothing is pending in code that cannot be reached. */
  private pending = NONE;
  /** What was pending at the jumps out of the innermost function, and out of the innermost loop in it. */
  private returned = NONE;
  private brokenOut: Surprises | undefined = undefined;
  private isRepeating = false;

  constructor(private readonly source: Source) {}

  readonly visit = (node: AnyNode): void => {
    switch (node.kind) {
      case "Variable":
        this.read(node.name, node);
        break;
      case "Call":
      case "Binary":
        this.visitChain(node);
        break;
      case "Assignment":
      case "OpAssignment":
        this.visitAssignment(node);
        break;
      case "MatchAssignment":
        this.visit(node.value);
        this.visitPattern(node.pattern, (name) => this.assign(name));
        break;
      case "Block":
        this.visitClosure(node);
        break;
      case "Match": {
        for (const subject of node.subjects) this.visit(subject);
        this.visitBranches(node.clauses, (clause) => this.visitClosure(clause, node.subjects));
        break;
      }
      case "Def":
        if (!this.frame.isStatic) this.frame.bind(node.name.text);
        this.visitApart(node.isStatic, () => this.visitFunction(node, (name) => this.frame.bind(name.text)));
        break;
      case "TypeDef":
      case "ModuleDef":
      case "Struct":
        this.visitApart(node.kind === "TypeDef", () => forEachChild(node, this.visit));
        break;
      case "Conditional":
        this.visitConditional(node);
        break;
      case "Logical": {
        this.visit(node.left);
        const skipped = this.pending;
        this.visit(node.right);
        this.pending = union(skipped, this.pending);
        break;
      }
      case "Loop":
        this.visitLoop(node);
        break;
      case "Jump":
      case "Raise":
        if (node.value) this.visit(node.value);
        if (this.brokenOut && node.kind === "Jump" && node.keyword !== "return") {
          this.brokenOut = union(this.brokenOut, this.pending);
        } else this.returned = union(this.returned, this.pending);
        this.pending = NONE;
        break;
      default:
        forEachChild(node, this.visit);
    }
  };

  /** Loops, since a chain may have thousands of links. */
  private visitChain(last: Call | Binary): void {
    const links: (Call | Binary)[] = [];
    let first: Expression | undefined = last;
    while (first?.kind === "Call" || first?.kind === "Binary") {
      links.push(first);
      first = first.kind === "Call" ? first.receiver : first.left;
    }
    if (first) this.visit(first);
    for (let link = links.pop(); link; link = links.pop()) {
      if (link.kind === "Binary") this.visit(link.right);
      else this.visitCall(link);
    }
  }

  private visitCall(call: Call): void {
    for (const argument of call.args) this.visit(argument);
    if (call.block) this.visit(call.block);
    if (!call.receiver) this.read(call.name.text, call);
  }

  private read(name: string, place: Span): void {
    const local = this.frame.find(name);
    if (local === undefined) return;
    for (const { local: changed, cause, explain } of this.pending) {
      if (changed !== local || this.warnings.has(cause.start)) continue;
      this.warnings.set(cause.start, explain(cause, place, this.source));
    }
    this.pending = union(this.pending, local.whenCalled);
  }

  private assign(name: Name): Local {
    const { frame } = this;
    if (frame.kind === "rescue" && !frame.holds(name.text)) frame.noteSurprise(name, lostAssignment);
    const local = (frame.kind === "closure" && frame.find(name.text)) || frame.bind(name.text);
    if (this.pending.length > 0) this.pending = this.pending.filter((surprise) => surprise.local !== local);
    local.whenCalled = NONE;
    return local;
  }

  private visitAssignment({ kind, target, value }: Assignment | OpAssignment): void {
    if (kind === "OpAssignment" || target.kind !== "Variable") this.visit(target);
    const before = this.pending;
    this.visit(value);
    if (target.kind !== "Variable") return;
    // A `fn` that is put into a variable has not run yet.
    const whenCalled = value.kind === "Fn" ? this.pending.filter((surprise) => !before.includes(surprise)) : NONE;
    if (value.kind === "Fn") this.pending = before;
    const local = this.assign(nameOf(target));
    local.whenCalled = whenCalled.filter((surprise) => surprise.local !== local);
  }

  private visitPattern(pattern: Pattern, bind: (name: Name) => void): void {
    walkPattern(pattern, (part) => {
      if (part.kind === "Variable") bind(nameOf(part));
      else if (part.kind === "Pin" || part.kind === "LiteralPattern") this.visit(part.value);
    });
  }

  private visitParameter({ pattern, variable }: Parameter, bind: (name: Name) => void): void {
    if (pattern) this.visitPattern(pattern, bind);
    if (variable) bind(nameOf(variable));
  }

  private visitClosure(clause: Block, subjects: readonly Expression[] = []): void {
    const frame = new Frame("closure", this.frame, this.frame.isStatic);
    // In `match x` with `->(x)`, the variable gets the value that it has.
    const isSameValue = ({ text, start }: Name): boolean =>
      subjects.some(
        (subject, index) =>
          subject.kind === "Variable" && subject.name === text && clause.parameters[index]?.variable?.start === start,
      );
    const skipped = this.pending;
    this.within(frame, () =>
      this.visitFunction(clause, (name) => {
        if (!frame.isStatic && !isSameValue(name)) frame.noteSurprise(name, overwritingParameter);
        frame.bind(name.text);
      }),
    );
    this.pending = union(skipped, this.pending);
  }

  private visitFunction(node: Def | Block, bind: (name: Name) => void): void {
    const { returned, brokenOut, pending: atEntry } = this;
    this.returned = NONE;
    this.brokenOut = undefined;
    for (const parameter of node.parameters) this.visitParameter(parameter, bind);
    if (node.blockParameter) bind(nameOf(node.blockParameter.variable));
    this.visit(node.body);
    this.pending = union(this.pending, this.returned);
    if (node.rescues.length > 0) {
      this.pending = union(atEntry, this.pending);
      this.visitBranches(node.rescues, (rescue) => this.visitRescue(rescue));
    }
    if (node.ensure) this.visit(node.ensure);
    this.pending = union(this.pending, node.ensure ? NONE : this.returned);
    this.returned = returned;
    this.brokenOut = brokenOut;
  }

  private visitRescue({ parameter, body }: Rescue): void {
    const frame = new Frame("rescue", this.frame, this.frame.isStatic);
    this.within(frame, () => {
      if (parameter) this.visitParameter(parameter, (name) => frame.bind(name.text));
      this.visit(body);
    });
  }

  /** What a frame does to the variables around it shows once it has ended. */
  private within(frame: Frame, visit: () => void): void {
    const outer = this.frame;
    this.frame = frame;
    visit();
    this.frame = outer;
    const lasting = (surprise: Surprise): boolean => !frame.owns(surprise.local);
    this.pending = union(this.pending.length > 0 ? this.pending.filter(lasting) : NONE, frame.surprises);
  }

  /** Visits code that shares no variables with its surroundings. */
  private visitApart(isStatic: boolean, visit: () => void): void {
    const { frame, pending, returned, brokenOut } = this;
    this.frame = new Frame("root", undefined, isStatic);
    this.pending = NONE;
    visit();
    this.frame = frame;
    this.pending = pending;
    this.returned = returned;
    this.brokenOut = brokenOut;
  }

  private visitBranches<T>(branches: readonly T[], visit: (branch: T) => void): void {
    const atEntry = this.pending;
    let atExit = atEntry;
    for (const branch of branches) {
      this.pending = atEntry;
      visit(branch);
      atExit = union(atExit, this.pending);
    }
    this.pending = atExit;
  }

  private visitConditional({ arms, otherwise }: Conditional): void {
    let atExit = NONE;
    for (const { condition, body } of arms) {
      this.visit(condition);
      const skipped = this.pending;
      this.visit(body);
      atExit = union(atExit, this.pending);
      this.pending = skipped;
    }
    if (otherwise) this.visit(otherwise);
    this.pending = union(atExit, this.pending);
  }

  private visitLoop({ condition, body }: Loop): void {
    const { brokenOut, isRepeating, pending: atEntry } = this;
    const runRound = (): void => {
      this.visit(condition);
      const skipped = this.pending;
      this.visit(body);
      this.pending = union(skipped, this.pending);
    };
    this.brokenOut = NONE;
    runRound();
    if (!isRepeating && this.pending !== atEntry && this.pending.length > 0) {
      this.isRepeating = true;
      runRound();
      this.isRepeating = false;
    }
    this.pending = union(this.pending, this.brokenOut);
    this.brokenOut = brokenOut;
  }
}
