// The resolver's second pass. It visits the code in the order of evaluation, keeps track of which variables are sure to
// be assigned, and records each use of a name. It takes any tree, one with errors too.
import type {
  AnyNode,
  Arguments,
  Assignment,
  AssignmentTarget,
  Binary,
  Block,
  Body,
  Call,
  Conditional,
  Def,
  Expression,
  Index,
  Logical,
  ModuleDef,
  OpAssignment,
  Rescue,
  TypeDef,
  ValueCall,
} from "../../syntax/tree.js";
import { forEachChild, walk } from "../../syntax/walk.js";
import { declareFrames } from "./declarations.js";
import { Lookup } from "./lookup.js";
import { PatternResolver } from "./patterns.js";
import { type Binding, Resolution, Scope, type ScopeRules, type Use } from "./scopes.js";

/** Resolves the names of a file, but not those inside its `def`s and `struct`s. */
export function resolveTopLevel(tree: Body, rules: ScopeRules): Resolution {
  const resolution = new Resolution();
  const top = new Scope(tree, undefined, rules);
  resolution.scopes.set(tree, top);
  new Resolver(top, rules, resolution).visit(tree);
  return resolution;
}

/** A `def` shares no variables with its surroundings, so it is resolved by itself, and only when it is needed. */
export function resolveDef(node: Def, rules: ScopeRules): Resolution {
  const resolution = new Resolution();
  new Resolver(declareFrames(node, undefined, rules, resolution), rules, resolution).visitFunction(node);
  return resolution;
}

class Resolver {
  private readonly names: Lookup;
  private readonly patterns: PatternResolver;

  constructor(
    root: Scope,
    private readonly rules: ScopeRules,
    private readonly resolution: Resolution,
  ) {
    this.names = new Lookup(root, resolution);
    this.patterns = new PatternResolver(this.names, rules, (node) => this.visit(node));
  }

  readonly visit = (node: AnyNode): void => {
    // The cases are tried in order, so the commonest come first.
    switch (node.kind) {
      case "Integer":
      case "String":
      case "Symbol":
      case "InstanceVariable":
        break;
      case "Variable":
      case "Constant":
        this.names.use(node.name, node, "read");
        break;
      case "Call":
      case "Binary":
      case "Index":
      case "ValueCall":
        this.visitChain(node);
        break;
      case "Assignment":
        this.visitAssignment(node);
        break;
      case "Def":
        if (!node.isStatic) this.names.use(node.name.text, node.name, "write");
        break;
      case "OpAssignment":
        this.visitOpAssignment(node);
        break;
      case "MatchAssignment":
        this.patterns.visitMatchAssignment(node);
        break;
      case "Path":
        this.names.use(node.names[0].text, node.names[0], "read");
        break;
      case "Block":
        this.visitClosure(node);
        break;
      case "Match":
        for (const subject of node.subjects) this.visit(subject);
        for (const clause of node.clauses) this.visitFrame(clause);
        break;
      case "Conditional":
        this.visitConditional(node);
        break;
      case "SuffixConditional":
        this.visit(node.condition);
        this.visitPerhaps(node.statement);
        break;
      case "Logical":
        this.visitLogical(node);
        break;
      case "Loop":
        // A `break` in the condition can leave even that half done.
        this.names.perhaps(() => forEachChild(node, this.visit));
        break;
      case "TypeDef":
      case "ModuleDef":
        this.visitContainer(node);
        break;
      case "ProtocolDef":
        this.names.use(node.name.text, node.name, "write");
        // The parameters of its heads bind nothing, but their types are references.
        walk(node, (part) => {
          if (part.kind === "Path") this.visit(part);
        });
        break;
      case "Struct":
      case "Declaration":
        break;
      default:
        forEachChild(node, this.visit);
    }
  };

  visitFunction(node: Def | Block): void {
    const { names } = this;
    const { returnType, guard, body, rescues, ensure } = node;
    this.patterns.visitSignature(node);
    if (returnType) this.visit(returnType);
    if (guard) this.visit(guard);
    if (rescues.length === 0 && !ensure) {
      this.visit(body);
      return;
    }
    this.visitPerhaps(body);
    const outerGuarded = names.guarded;
    if (this.rules.unsetReadsAsNil) names.guarded = [...outerGuarded, ...variablesAssignedIn(body, names.scope)];
    for (const rescue of rescues) this.visitFrame(rescue);
    if (ensure) this.visit(ensure);
    names.guarded = outerGuarded;
  }

  /** Visits code that may not run, or not to its end, so that what it assigns is not taken for granted afterwards. */
  private visitPerhaps(node: AnyNode): void {
    const mark = this.names.mark();
    this.visit(node);
    this.names.forget(mark);
  }

  /** A chain may have thousands of links, so this is a loop. */
  private visitChain(last: ChainLink): void {
    let first = leftOf(last);
    let earlier: ChainLink[] | undefined;
    for (; isLink(first); first = leftOf(first)) {
      earlier ??= [];
      earlier.push(first);
    }
    if (first) this.visit(first);
    while (earlier?.length) this.visitLink(earlier.pop() as ChainLink);
    this.visitLink(last);
  }

  private visitLink(link: ChainLink): void {
    if (link.kind === "Binary") this.visit(link.right);
    else {
      if (link.kind === "Call" && link.receiver === undefined) this.visitBareName(link);
      this.visitArguments(link);
    }
  }

  private visitBareName({ name }: Call): void {
    this.names.use(name.text, name, "read");
    if (name.text === "callinfo") this.resolution.mentionsCallinfo = true;
  }

  /** A call skips its arguments if its name turns out to hold no function. */
  private visitArguments({ args, block }: Partial<Arguments> & Pick<Arguments, "args">): void {
    const mark = this.names.mark();
    for (let index = 0; index < args.length; index++) this.visit(args[index]);
    if (block) this.visit(block);
    this.names.forget(mark);
  }

  private visitAssignment(node: Assignment): void {
    const { target, value } = node;
    if (target.kind === "Call" || target.kind === "Index") {
      this.visit(target.receiver);
      this.visitArguments({ args: [...target.args, value] });
      return;
    }
    this.visit(value);
    if (target.kind === "Variable" || target.kind === "Constant") {
      this.names.use(target.name, target, "write").assignment = node;
    }
    this.noteAssigned(target);
  }

  private visitOpAssignment(node: OpAssignment): void {
    const { operator, target, value } = node;
    if (target.kind === "Variable" || target.kind === "Constant") {
      this.names.use(target.name, target, "update").assignment = node;
    } else forEachChild(target, this.visit);
    if (operator === "||" || operator === "&&") this.visitPerhaps(value);
    else {
      this.visit(value);
      this.noteAssigned(target);
    }
  }

  private noteAssigned(target: AssignmentTarget): void {
    if (target.kind === "Variable") this.names.noteAssigned(target.name);
  }

  private visitClosure(node: Block): void {
    const { names } = this;
    const outerClosure = names.closure;
    names.closure = this.frameOf(node);
    this.visitFrame(node);
    names.closure = outerClosure;
  }

  private visitFrame(node: Block | Rescue): void {
    this.within(this.frameOf(node), () => (node.kind === "Block" ? this.visitFunction(node) : this.visitRescue(node)));
  }

  private visitRescue(node: Rescue): void {
    this.patterns.visitRescueHead(node);
    if (node.guard) this.visit(node.guard);
    this.visit(node.body);
  }

  /** A frame in an open scope is declared when it is reached. Any other was declared with the frame around it. */
  private frameOf(node: Block | Rescue): Scope {
    return this.resolution.scopes.get(node) ?? declareFrames(node, this.names.scope, this.rules, this.resolution);
  }

  private visitContainer(node: TypeDef | ModuleDef): void {
    if (node.kind === "TypeDef" && node.supertype) this.visit(node.supertype);
    this.names.use(node.name.text, node.name, "write");
    const scope = new Scope(node, this.names.scope, this.rules);
    this.resolution.scopes.set(node, scope);
    this.within(scope, () => this.visit(node.body));
  }

  private within(scope: Scope, visit: () => void): void {
    const { names } = this;
    const outer = names.scope;
    names.scope = scope;
    names.perhaps(visit);
    names.scope = outer;
  }

  /** Only the first condition is sure to run. Each later one has run for the arms after it. */
  private visitConditional({ arms, otherwise }: Conditional): void {
    let afterFirstCondition: number | undefined;
    for (const { condition, body } of arms) {
      this.visit(condition);
      afterFirstCondition ??= this.names.mark();
      this.visitPerhaps(body);
    }
    if (otherwise) this.visit(otherwise);
    this.names.forget(afterFirstCondition as number);
  }

  /** A long chain of `&&` or `||` nests to the right, so this is a loop. */
  private visitLogical({ left, right }: Logical): void {
    this.visit(left);
    const afterFirst = this.names.mark();
    let rest = right;
    for (; rest.kind === "Logical"; rest = rest.right) this.visit(rest.left);
    this.visit(rest);
    this.names.forget(afterFirst);
  }
}

/** The body must have been visited. */
function variablesAssignedIn({ start, end }: Body, frame: Scope): Binding[] {
  const isAssignment = (use: Use): boolean => use.access !== "read" && use.start >= start && use.end <= end;
  return [...frame.bindings.values()].filter(({ uses }) => uses.some(isAssignment));
}

type ChainLink = Call | Binary | Index | ValueCall;

function leftOf(link: ChainLink): Expression | undefined {
  if (link.kind === "Binary") return link.left;
  return link.kind === "ValueCall" ? link.callee : link.receiver;
}

function isLink(node: Expression | undefined): node is ChainLink {
  return node?.kind === "Call" || node?.kind === "Binary" || node?.kind === "Index" || node?.kind === "ValueCall";
}
