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
  ModuleDef,
  OpAssignment,
  Parameter,
  Pattern,
  Rescue,
  Span,
  TypeDef,
} from "../../syntax/tree.js";
import { forEachChild } from "../../syntax/walk.js";
import { layoutEntryAsDef } from "../implied-defs.js";
import { resolveDef, resolveTopLevel } from "../resolver/resolve.js";
import type { Binding, Resolution, ScopeRules, Use } from "../resolver/scopes.js";
import { lostAssignment, NONE, overwritingParameter, type Surprise, type Surprises, union } from "./surprises.js";

/** Under these rules a parameter and a rescue's assignment each have a binding of their own, apart from the outer one. */
const RULES: ScopeRules = { freshParameters: true, sharedRescueAssignments: false, atomicMatches: false };

/** By the offset of the parameter or assignment. */
type Warnings = Map<number, Diagnostic>;

export function findScopeSurprises(tree: Body, source: Source): Diagnostic[] {
  const warnings: Warnings = new Map();
  new Flow(source, resolveTopLevel(tree, RULES), warnings).visit(tree);
  return [...warnings.values()];
}

/** Follows one `def`, or the top level. */
class Flow {
  /** The bindings that may have a value by now, each with what a call of the `fn` that it holds would leave pending. */
  private readonly defined = new Map<Binding, Surprises>();
  /** What the innermost closure or `rescue` does to the variables around it. */
  private caused = NONE;
  /** What a read here would be surprised by. Nothing is pending in code that cannot be reached. */
  private pending = NONE;
  /** What was pending at the jumps out of the innermost function, and out of the innermost loop in it. */
  private returned = NONE;
  private brokenOut: Surprises | undefined = undefined;
  private isRepeating = false;

  constructor(
    private readonly source: Source,
    private readonly resolution: Resolution,
    private readonly warnings: Warnings,
  ) {}

  readonly visit = (node: AnyNode): void => {
    switch (node.kind) {
      case "Variable":
        this.read(node, node);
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
        if (!node.isStatic && !this.resolution.useOf(node.name).scope.isStatic) this.define(node.name);
        this.visitDef(node);
        break;
      case "Struct":
        for (const entry of node.entries) this.visitDef(layoutEntryAsDef(entry));
        break;
      case "TypeDef":
      case "ModuleDef":
        this.visitContainer(node);
        break;
      case "ProtocolDef":
      case "Declaration":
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
    if (!call.receiver) this.read(call.name, call);
  }

  private firstDefined(bindings: readonly Binding[]): Binding | undefined {
    return bindings.find((binding) => this.defined.has(binding));
  }

  private read(name: Span, place: Span): void {
    const binding = this.firstDefined(this.resolution.useOf(name).candidates);
    if (binding === undefined) return;
    for (const { binding: changed, cause, explain } of this.pending) {
      if (changed !== binding || this.warnings.has(cause.start)) continue;
      this.warnings.set(cause.start, explain(cause, place, this.source));
    }
    this.pending = union(this.pending, this.defined.get(binding) ?? NONE);
  }

  /** Returns the binding that a write of this name goes to. */
  private define(name: Span): Binding {
    const { targets } = this.resolution.useOf(name);
    const binding = this.firstDefined(targets) ?? targets[targets.length - 1];
    if (!this.defined.has(binding)) this.defined.set(binding, NONE);
    return binding;
  }

  private assign(name: Span): Binding {
    const use = this.resolution.useOf(name);
    if (use.scope.node.kind === "Rescue") this.noteIfHiding(use, lostAssignment);
    const binding = this.define(name);
    if (this.pending.length > 0) this.pending = this.pending.filter((surprise) => surprise.binding !== binding);
    this.defined.set(binding, NONE);
    return binding;
  }

  /** Notes a surprise if a write makes a new binding, while an outer one of its name may have a value. */
  private noteIfHiding(cause: Use, explain: Surprise["explain"]): void {
    const binding = cause.name.startsWith("_") ? undefined : this.firstDefined(cause.candidates);
    if (binding && binding.scope !== cause.scope) this.caused = [...this.caused, { binding, cause, explain }];
  }

  private visitAssignment({ kind, target, value }: Assignment | OpAssignment): void {
    if (kind === "OpAssignment" || target.kind !== "Variable") this.visit(target);
    const before = this.pending;
    this.visit(value);
    if (target.kind !== "Variable") return;
    // A `fn` that is put into a variable has not run yet.
    const whenCalled = value.kind === "Fn" ? this.pending.filter((surprise) => !before.includes(surprise)) : NONE;
    if (value.kind === "Fn") this.pending = before;
    const binding = this.assign(target);
    this.defined.set(
      binding,
      whenCalled.filter((surprise) => surprise.binding !== binding),
    );
  }

  private visitPattern(pattern: Pattern, bind: (name: Span) => void): void {
    walkPattern(pattern, (part) => {
      if (part.kind === "Variable") bind(part);
      else if (part.kind === "Pin" || part.kind === "LiteralPattern") this.visit(part.value);
    });
  }

  private visitParameter({ pattern, variable }: Parameter, bind: (name: Span) => void): void {
    if (pattern) this.visitPattern(pattern, bind);
    if (variable) bind(variable);
  }

  private visitClosure(clause: Block, subjects: readonly Expression[] = []): void {
    // In `match x` with `->(x)`, the variable gets the value that it has.
    const isSameValue = ({ name, start }: Use): boolean =>
      subjects.some(
        (subject, index) =>
          subject.kind === "Variable" && subject.name === name && clause.parameters[index]?.variable?.start === start,
      );
    const skipped = this.pending;
    this.within(clause, () =>
      this.visitFunction(clause, (name) => {
        const use = this.resolution.useOf(name);
        // In static code, parameters have always been fresh.
        if (!use.scope.isStatic && !isSameValue(use)) this.noteIfHiding(use, overwritingParameter);
        this.define(name);
      }),
    );
    this.pending = union(skipped, this.pending);
  }

  private visitFunction(node: Def | Block, bind: (name: Span) => void): void {
    const { returned, brokenOut, pending: atEntry } = this;
    this.returned = NONE;
    this.brokenOut = undefined;
    for (const parameter of node.parameters) this.visitParameter(parameter, bind);
    if (node.blockParameter) bind(node.blockParameter.variable);
    if (node.guard) this.visit(node.guard);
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

  private visitRescue(rescue: Rescue): void {
    this.within(rescue, () => {
      if (rescue.parameter) this.visitParameter(rescue.parameter, (name) => this.define(name));
      this.visit(rescue.body);
    });
  }

  /** What a frame does to the variables around it shows once it has ended. */
  private within(node: Block | Rescue, visit: () => void): void {
    const frame = this.resolution.scopeOf(node);
    const outerCaused = this.caused;
    this.caused = NONE;
    visit();
    for (const binding of frame.bindings.values()) this.defined.delete(binding);
    const lasting = ({ binding }: Surprise): boolean => binding.scope !== frame;
    this.pending = union(this.pending.length > 0 ? this.pending.filter(lasting) : NONE, this.caused);
    this.caused = outerCaused;
  }

  private visitDef(node: Def): void {
    const flow = new Flow(this.source, resolveDef(node, RULES), this.warnings);
    flow.visitFunction(node, (name) => flow.define(name));
  }

  /** Its body shares no variables with its surroundings. */
  private visitContainer({ body }: TypeDef | ModuleDef): void {
    new Flow(this.source, this.resolution, this.warnings).visit(body);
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
