// Searches the model's tables in the orders of docs/language.md, "Lookup" and "Constants". A search gives every table's
// member, nearest first, because a nearer one may not have been defined when the code runs.
import type { Level } from "../../releases.js";
import type { Expression, Path } from "../../syntax/tree.js";
import { type BuiltInDefinition, type BuiltInLibrary, UNIVERSAL } from "./built-ins.js";
import { Container, type Member, type Table, type ValueType } from "./container.js";
import { type Definition, isConstantName, isContainerKind, pathIn, type Side, TOP_LEVEL } from "./definition.js";
import type { DefinitionIndex } from "./definition-index.js";
import type { RequireGraph } from "./require-graph.js";
import { WrittenDefinition } from "./written-definition.js";

interface Parents {
  /** There are several only if the files disagree, or the name may mean several types. */
  readonly supertypes: Container[];
  readonly included: Container[];
  readonly extended: Container[];
  hasUnknownSupertype: boolean;
  hasUnknownModule: boolean;
}

/** The tables that each kind of search goes through, for the receivers of one side of a container. */
interface Orders {
  readonly ancestry: readonly Container[];
  readonly methods: readonly Table[];
  readonly withReceiver: readonly Table[];
  readonly bare: readonly Table[];
}

export const asBuiltIn = (definition: Definition): BuiltInDefinition | undefined =>
  definition instanceof WrittenDefinition ? undefined : (definition as BuiltInDefinition);

export class Lookup {
  readonly topLevel: Container;
  private readonly containers = new Map<string, Container>();
  private readonly parents = new Map<Container, Parents>();
  private readonly orders = new Map<Table, Orders>();
  private readonly constantOrders = new Map<Table, readonly Table[]>();
  /** While this is above 0, some container lacks parents that it will have, so no order is kept. */
  private resolving = 0;

  constructor(
    readonly level: Level,
    readonly library: BuiltInLibrary,
    readonly index: DefinitionIndex,
    readonly requires: RequireGraph,
  ) {
    this.topLevel = new Container(TOP_LEVEL, "Kernel", undefined, library.containers.get(TOP_LEVEL), index);
    this.containers.set(TOP_LEVEL, this.topLevel);
  }

  /** A path that nothing defines gives an empty module. */
  container(path: string): Container {
    let container = this.containers.get(path);
    if (container === undefined) {
      const dot = path.lastIndexOf(".");
      const outer = this.container(path.slice(0, Math.max(dot, 0)));
      container = new Container(path, path.slice(dot + 1), outer, this.library.containers.get(path), this.index);
      this.containers.set(path, container);
    }
    return container;
  }

  allContainers(): Container[] {
    const paths = new Set(this.library.containers.keys());
    for (const name of this.index.names()) {
      if (!isConstantName(name)) continue;
      for (const { kind, owner, reach } of this.index.named(name)) {
        if (isContainerKind(kind) && reach !== "floating") paths.add(pathIn(owner, name));
      }
    }
    return Array.from(paths, (path) => this.container(path));
  }

  /** Finds `value.name`. */
  method(type: ValueType, name: string): Member[] {
    return this.search(this.ordersOf(type).withReceiver, name);
  }

  /** Finds a bare `name` that is no local variable, in code that stands in `scope`. */
  bare(self: ValueType, scope: Container, name: string): Member[] {
    return this.search(this.bareOrder(self, scope), name);
  }

  constant(self: ValueType, scope: Container, name: string): Member[] {
    return this.search(this.constantOrder(self, scope), name);
  }

  /** The names of a value's own and inherited methods, private ones too. A container's constants are among them. */
  methodNames(type: ValueType): string[] {
    const names = namesIn(this.ordersOf(type).methods);
    return names.filter((name) => this.method(type, name).length > 0);
  }

  bareNames(self: ValueType, scope: Container): string[] {
    return namesIn(this.bareOrder(self, scope)).filter((name) => !isConstantName(name));
  }

  constantNames(self: ValueType, scope: Container): string[] {
    return namesIn(this.constantOrder(self, scope)).filter(isConstantName);
  }

  /** The definitions of a name in all files and in the library, whatever holds them. */
  everywhere(name: string): Definition[] {
    return [...this.index.named(name), ...this.library.named(name)];
  }

  /** The container itself, and then its ancestors in the order in which they are searched. */
  ancestry(type: ValueType): readonly Container[] {
    return this.ordersOf(type).ancestry;
  }

  parentsOf(container: Container): Readonly<Parents> {
    return this.parents.get(container) ?? this.resolveParents(container);
  }

  private search(tables: readonly Table[], name: string): Member[] {
    const found: Member[] = [];
    for (let position = 0; position < tables.length; position++) {
      const member = tables[position].get(name);
      if (member && !(position > 0 && asBuiltIn(member[0])?.isUninherited)) found.push(member);
    }
    // An addition gives way to an inherited method.
    const givesWay = found.length > 1 && found[0].every((clause) => asBuiltIn(clause)?.isAddition);
    if (givesWay && found[1][0].owner !== TOP_LEVEL) found.push(found.shift() as Member);
    return found;
  }

  private bareOrder(self: ValueType, scope: Container): readonly Table[] {
    const { bare } = this.ordersOf(self);
    return scope === self.container ? bare : [...new Set([...bare, ...staticTables(scope.outwardChain())])];
  }

  private constantOrder(self: ValueType, scope: Container): readonly Table[] {
    const key = scope === self.container && this.resolving === 0 ? scope[self.side] : undefined;
    const known = key && this.constantOrders.get(key);
    if (known) return known;
    const inherited = this.ancestry(self).flatMap((ancestor) => this.withSurroundings(ancestor.static));
    const order = [...new Set([...staticTables(scope.outwardChain()), ...inherited, ...this.topLevelModules()])];
    if (key) this.constantOrders.set(key, order);
    return order;
  }

  private ordersOf({ container, side }: ValueType): Orders {
    const known = this.orders.get(container[side]);
    if (known) return known;
    const ancestry = this.listAncestry(container, side);
    const inherited = ancestry.map((ancestor) => ancestor[side]);
    const kind = side === "instance" && container.kind === "type" ? "instance" : container.kind;
    const universal = this.container(UNIVERSAL[kind]).static;
    const methods = [...inherited, universal];
    const outward = inherited.flatMap((table) => this.withSurroundings(table));
    const orders = {
      ancestry,
      methods,
      withReceiver: [...new Set([...methods, ...outward])],
      bare: [...new Set([...outward, universal, ...this.topLevelModules()])],
    };
    if (this.resolving === 0) this.orders.set(container[side], orders);
    return orders;
  }

  /** `Std` is left out of the surroundings, because it is searched last even from the types inside it. */
  private withSurroundings(table: Table): Table[] {
    const around = table.container.outer?.outwardChain() ?? [];
    return [table, ...staticTables(around.filter(({ path }) => path !== "Std" || !this.level.stdModule))];
  }

  private topLevelModules(): Table[] {
    return staticTables(this.listAncestry(this.topLevel, "static"));
  }

  private listAncestry(start: Container, side: Side): Container[] {
    const found = new Set<Container>();
    const pending = [start];
    for (let container = pending.pop(); container; container = pending.pop()) {
      if (found.has(container)) continue;
      found.add(container);
      const { supertypes, included, extended } = this.parentsOf(container);
      const usesExtended = side === "static" && container.kind === "type" && this.level.extendedModules;
      for (const parent of [...(usesExtended ? extended : included), ...supertypes].reverse()) pending.push(parent);
    }
    return [...found];
  }

  private resolveParents(container: Container): Parents {
    const { builtIn, bodies, outer } = container;
    const at = (path: string): Container => this.container(path);
    const parents: Parents = {
      supertypes: builtIn?.supertype === undefined ? [] : [at(builtIn.supertype)],
      included: builtIn?.included.map(at) ?? [],
      extended: builtIn?.extended.map(at) ?? [],
      hasUnknownSupertype: false,
      hasUnknownModule: false,
    };
    this.parents.set(container, parents);
    this.resolving++;
    for (const { node } of bodies) {
      if (node.kind !== "TypeDef" || !node.supertype) continue;
      const named = this.containersNamed(node.supertype, outer as Container)?.filter((type) => type !== container);
      if (!named?.length) parents.hasUnknownSupertype = true;
      for (const type of named ?? []) if (!parents.supertypes.includes(type)) parents.supertypes.push(type);
    }
    const hasBase = container.kind === "type" && !builtIn && this.level.rootType;
    if (hasBase && parents.supertypes.length === 0) parents.supertypes.push(at("Type"));
    for (const { node } of this.index.mixinsOf(container.path)) {
      const named = this.containersNamed(node.value, container);
      if (named) parents[node.keyword === "include" ? "included" : "extended"].unshift(...named);
      else parents.hasUnknownModule = true;
    }
    this.resolving--;
    return parents;
  }

  /** The containers that a constant or a path may name in the body of `scope`, if the source tells. */
  private containersNamed(node: Expression | Path, scope: Container): Container[] | undefined {
    const names = namesOfPath(node);
    if (names === undefined) return undefined;
    const itself = (container: Container): ValueType => ({ container, side: "static", isExact: true });
    let found = this.containersIn(this.constant(itself(scope), scope, names[0]));
    for (const name of names.slice(1)) {
      found &&= this.containersIn(found.flatMap((container) => this.method(itself(container), name)));
    }
    return found;
  }

  private containersIn(members: readonly Member[]): Container[] | undefined {
    const definitions = members.flat();
    if (definitions.length === 0 || !definitions.every(({ kind }) => isContainerKind(kind))) return undefined;
    const paths = definitions.map((one) => asBuiltIn(one)?.value?.path ?? pathIn(one.owner, one.name));
    return Array.from(new Set(paths), (path) => this.container(path));
  }
}

const staticTables = (containers: readonly Container[]): Table[] => containers.map((container) => container.static);

const namesIn = (tables: readonly Table[]): string[] => [...new Set(tables.flatMap((table) => table.names()))];

/** Gives `A.B.C` as its names. */
function namesOfPath(node: Expression | Path): string[] | undefined {
  const inner: string[] = [];
  let rest = node;
  for (; rest.kind === "Call" && rest.receiver && isConstantName(rest.name.text); rest = rest.receiver) {
    inner.unshift(rest.name.text);
  }
  if (rest.kind === "Parenthesized" && inner.length === 0) return namesOfPath(rest.value);
  if (rest.kind === "Path") return rest.names.map(({ text }) => text);
  return rest.kind === "Constant" ? [rest.name, ...inner] : undefined;
}
