// The type of an expression, where the source proves it. Each function gives all the types that the value may have,
// or undefined if it may be anything.
import type { AnyNode, Block, Call, Expression, Name, Parameter, Path, Span, Variable } from "../../syntax/tree.js";
import type { Binding, Use } from "../resolver/scopes.js";
import type { ValueType } from "./container.js";
import { type Definition, isConstantName, isContainerKind, pathIn, TOP_LEVEL } from "./definition.js";
import { doubtsOf } from "./doubts.js";
import { asBuiltIn, type Lookup } from "./lookup.js";
import { Site } from "./site.js";
import { WrittenDefinition } from "./written-definition.js";

export type PossibleTypes = readonly ValueType[] | undefined;

const LITERAL_TYPES: Partial<Record<AnyNode["kind"], string>> = {
  Nil: "Nil",
  Boolean: "Boolean",
  Integer: "Integer",
  Float: "Float",
  String: "String",
  InterpolatedString: "String",
  Symbol: "Symbol",
  List: "List",
  Map: "Map",
  Fn: "Functor",
  Range: "Range",
  Time: "Time",
  Date: "Std.Date",
  Regex: "Std.Regex",
};

/** How many variables and constants may lie between a value and its use. It bounds the recursion. */
const LONGEST_TRAIL = 32;

/** A value that may have more types than this counts as unknown, or many types of one name would cost quadratic time. */
const MOST_TYPES = 8;

const inferences = new WeakMap<Lookup, Inference>();

export function typeOf(site: Site, node: Expression | Path): PossibleTypes {
  return inferenceFor(site).typeOf(site, node);
}

/** The type of the first `count` names of a path. */
export function typeOfPath(site: Site, { names }: Path, count: number): PossibleTypes {
  return inferenceFor(site).ofNames(site, names.slice(0, count));
}

/** The clauses of all that a variable holds, if that is only ever a `fn`. */
export function closuresOf(site: Site, { candidates, isPending }: Use): Block[] | undefined {
  const clauses: Block[] = [];
  for (const binding of candidates) {
    if (isPending || binding.isParameter) return undefined;
    for (const { access, start } of binding.uses) {
      if (access === "read") continue;
      const write = site.file.writes.get(start);
      if (write?.kind !== "Assignment" || write.value.kind !== "Fn") return undefined;
      clauses.push(...write.value.clauses);
    }
    if (binding.scope.isOpen && inferenceFor(site).isSharedVariable(site, binding)) return undefined;
  }
  return clauses;
}

function inferenceFor({ lookup }: Site): Inference {
  const inference = inferences.get(lookup) ?? new Inference(lookup);
  inferences.set(lookup, inference);
  return inference;
}

function unionOf<T>(items: readonly T[], typesOf: (item: T) => PossibleTypes): PossibleTypes {
  if (items.length === 1) return typesOf(items[0]);
  const all: ValueType[] = [];
  for (const item of items) {
    const types = typesOf(item);
    if (types === undefined) return undefined;
    for (const type of types) {
      const isSame = ({ container, side, isExact, mayBeTheType }: ValueType): boolean =>
        container === type.container &&
        side === type.side &&
        isExact === type.isExact &&
        mayBeTheType === type.mayBeTheType;
      if (!all.some(isSame)) all.push(type);
    }
    if (all.length > MOST_TYPES) return undefined;
  }
  return all;
}

const unlessEmpty = (types: PossibleTypes): PossibleTypes => (types?.length ? types : undefined);

class Inference {
  private readonly ofDefinitions = new Map<Definition, PossibleTypes>();
  private readonly ofLongMembers = new Map<readonly Definition[], PossibleTypes>();
  /** For the variables outside all `def`s. Those of a `def` are kept by its site, and go when that does. */
  private readonly ofOuterBindings = new Map<Binding, PossibleTypes>();
  private depth = 0;

  constructor(private readonly lookup: Lookup) {}

  typeOf(site: Site, node: Expression | Path): PossibleTypes {
    switch (node.kind) {
      case "Variable":
        return this.ofVariable(site, node);
      case "Call":
        return this.ofCall(site, node);
      case "Constant":
        return this.ofConstant(site, node.name, node);
      case "Path":
        return this.ofNames(site, node.names);
      case "Parenthesized":
      case "Pin":
        return this.typeOf(site, node.value);
      case "Instantiation":
        return instancesOf(this.typeOf(site, node.type));
      case "Self": {
        const self = doubtsOf(this.lookup).selfAt(site, !this.lookup.level.closuresKeepSelf);
        return self && [self];
      }
      default:
        return this.builtIn(LITERAL_TYPES[node.kind]);
    }
  }

  ofNames(site: Site, names: readonly Name[]): PossibleTypes {
    let types = this.ofConstant(site, names[0].text, names[0]);
    for (let index = 1; index < names.length; index++) types = this.inside(site, types, names[index]);
    return types;
  }

  private builtIn(path: string | undefined): PossibleTypes {
    if (path === undefined || !this.lookup.library.containers.has(path)) return undefined;
    return [{ container: this.lookup.container(path), side: "instance", isExact: true }];
  }

  /** A value that depends on itself finds `undefined` among the known. */
  private remembered<Key>(known: Map<Key, PossibleTypes>, key: Key, infer: () => PossibleTypes): PossibleTypes {
    if (known.has(key) || this.depth >= LONGEST_TRAIL) return known.get(key);
    known.set(key, undefined);
    this.depth++;
    const types = infer();
    this.depth--;
    known.set(key, types);
    return types;
  }

  private ofCall(site: Site, { receiver, name }: Call): PossibleTypes {
    if (receiver === undefined || !isConstantName(name.text) || this.depth >= LONGEST_TRAIL) return undefined;
    this.depth++;
    const outer = this.typeOf(site, receiver);
    this.depth--;
    return this.inside(site, outer, name);
  }

  private inside(site: Site, outer: PossibleTypes, { text, start }: Name): PossibleTypes {
    const doubts = doubtsOf(this.lookup);
    const members = outer?.flatMap((type) => [...site.method(type, text, start), doubts.forMethod(type, text)]);
    const types = members && unlessEmpty(unionOf(members, (member) => this.ofMember(member)));
    // After a dot, a constant that holds a function is called.
    return types?.some(({ container }) => container.path === "Functor") ? undefined : types;
  }

  private ofConstant(site: Site, name: string, span: Span): PossibleTypes {
    if (site.useOf(span)?.isBoundByFrame) return undefined;
    const members = site.constant(name, span.start);
    if (members.length === 0) return undefined;
    const doubts = doubtsOf(this.lookup);
    // Nothing but its own container can have a constant that is defined once.
    const isOnlyOne = members.length === 1 && members[0].length === this.count(name);
    return unionOf(isOnlyOne ? members : [...members, doubts.forName(site, name)], (member) => this.ofMember(member));
  }

  private count(name: string): number {
    return this.lookup.index.named(name).length + this.lookup.library.named(name).length;
  }

  private ofMember(member: readonly Definition[]): PossibleTypes {
    const infer = (): PossibleTypes =>
      unionOf(member, (one) => this.remembered(this.ofDefinitions, one, () => this.ofDefinition(one)));
    return member.length > MOST_TYPES ? this.remembered(this.ofLongMembers, member, infer) : infer();
  }

  private ofDefinition(definition: Definition): PossibleTypes {
    const { lookup } = this;
    if (!(definition instanceof WrittenDefinition)) {
      const value = asBuiltIn(definition)?.value;
      return value && [{ container: lookup.container(value.path), side: value.side, isExact: true }];
    }
    const { kind, owner, name, node, reach } = definition;
    if (reach === "floating") return undefined;
    if (isContainerKind(kind))
      return [{ container: lookup.container(pathIn(owner, name)), side: "static", isExact: true }];
    // A constant that is `nil` is a setting, which the code that uses it tests first.
    if (kind !== "constant" || node.kind !== "Assignment" || node.value.kind === "Nil") return undefined;
    return this.typeOf(Site.ofBody(lookup, definition), node.value);
  }

  private ofVariable(site: Site, node: Variable): PossibleTypes {
    const use = site.useOf(node);
    if (!use?.isAssigned || use.isPending) return undefined;
    const known = site.isInDef || site.isLocal ? site.variableTypes : this.ofOuterBindings;
    return unlessEmpty(
      unionOf(use.candidates, (binding) => this.remembered(known, binding, () => this.ofBinding(site, binding))),
    );
  }

  private ofBinding(site: Site, binding: Binding): PossibleTypes {
    if (binding.scope.isOpen && this.isSharedVariable(site, binding)) return undefined;
    return unionOf(binding.definitions, ({ start }) => {
      const write = site.file.writes.get(start);
      if (write?.kind === "Parameter") return this.ofParameter(site, write);
      return write?.kind === "Assignment" ? this.typeOf(site, write.value) : undefined;
    });
  }

  /** True if another file, or another body of its container, may assign the variable. */
  isSharedVariable({ file, container }: Site, { name, scope, uses }: Binding): boolean {
    const { index, requires } = this.lookup;
    const isAssignedHere = uses.some(({ access }) => access !== "read");
    if (container.path !== TOP_LEVEL || scope.node.kind !== "Body")
      return isAssignedHere || container.static.get(name) !== undefined;
    if (
      index
        .table(TOP_LEVEL, "static")
        ?.get(name)
        ?.some((one) => one.file !== file || one.parent !== undefined)
    )
      return true;
    // A closure of another file assigns it only if it is there, and is not among the definitions.
    return (isAssignedHere && doubtsOf(this.lookup).isSharedBeyond(file, name)) || requires.displaced.has(file);
  }

  private ofParameter(site: Site, { isSplat, isDoubleSplat, restriction }: Parameter): PossibleTypes {
    if (isSplat || isDoubleSplat) return this.builtIn(isSplat ? "List" : "Map");
    return unionOf(restriction?.paths ?? [], (path) => {
      const types = this.typeOf(site, path);
      const isRoot = types?.some(({ container }) => container.path === "Object" || container.path === "Type");
      return isRoot ? undefined : instancesOf(types)?.map((type) => ({ ...type, isExact: false, mayBeTheType: true }));
    });
  }
}

function instancesOf(types: PossibleTypes): PossibleTypes {
  if (!types?.every(({ container, side }) => side === "static" && container.kind === "type")) return undefined;
  return types.map((type) => ({ container: type.container, side: "instance", isExact: type.isExact }));
}
