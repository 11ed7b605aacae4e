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

/** Tables in the order in which they are searched, with what has been found there so far. */
class Order {
  readonly found = new Map<string, Member[]>();
  readonly tables: readonly Table[];

  constructor(...lists: readonly (readonly Table[])[]) {
    const tables = new Set<Table>();
    for (const list of lists) for (const table of list) tables.add(table);
    this.tables = [...tables];
  }
}

/** The orders of the searches for the receivers of one side of a container. Most need only some, so each is made late. */
interface Orders {
  readonly ancestry: readonly Container[];
  withReceiver: Order | undefined;
  bare: Order | undefined;
  constant: Order | undefined;
}

export const asBuiltIn = (definition: Definition): BuiltInDefinition | undefined =>
  definition instanceof WrittenDefinition ? undefined : (definition as BuiltInDefinition);

export class Lookup {
  readonly topLevel: Container;
  private readonly containers = new Map<string, Container>();
  private readonly parents = new Map<Container, Parents>();
  private readonly orders = new Map<Table, Orders>();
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
    return this.search(this.methodOrder(type), name);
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
    const names = namesIn([...this.inheritedTables(type), this.universalTable(type)]);
    return names.filter((name) => this.method(type, name).length > 0);
  }

  bareNames(self: ValueType, scope: Container): string[] {
    return namesIn(this.bareOrder(self, scope).tables).filter((name) => !isConstantName(name));
  }

  constantNames(self: ValueType, scope: Container): string[] {
    return namesIn(this.constantOrder(self, scope).tables).filter(isConstantName);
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

  private search(order: Order, name: string): Member[] {
    const known = order.found.get(name);
    if (known) return known;
    const { tables } = order;
    const found: Member[] = [];
    order.found.set(name, found);
    for (let position = 0; position < tables.length; position++) {
      const member = tables[position].get(name);
      if (member && !(position > 0 && asBuiltIn(member[0])?.isUninherited)) found.push(member);
    }
    // An addition gives way to an inherited method.
    const givesWay = found.length > 1 && found[0].every((clause) => asBuiltIn(clause)?.isAddition);
    if (givesWay && found[1][0].owner !== TOP_LEVEL) found.push(found.shift() as Member);
    return found;
  }

  private methodOrder(type: ValueType): Order {
    const orders = this.ordersOf(type);
    orders.withReceiver ??= new Order(
      this.inheritedTables(type),
      [this.universalTable(type)],
      this.outwardTables(type),
    );
    return orders.withReceiver;
  }

  private bareOrder(self: ValueType, scope: Container): Order {
    const orders = this.ordersOf(self);
    orders.bare ??= new Order(this.outwardTables(self), [this.universalTable(self)], this.topLevelModules());
    return scope === self.container ? orders.bare : new Order(orders.bare.tables, staticTables(scope.outwardChain()));
  }

  private constantOrder(self: ValueType, scope: Container): Order {
    const orders = this.ordersOf(self);
    const isKept = scope === self.container && this.resolving === 0;
    if (isKept && orders.constant) return orders.constant;
    const inherited = orders.ancestry.map((ancestor) => this.withSurroundings(ancestor.static));
    const order = new Order(staticTables(scope.outwardChain()), ...inherited, this.topLevelModules());
    if (isKept) orders.constant = order;
    return order;
  }

  private ordersOf({ container, side }: ValueType): Orders {
    const known = this.orders.get(container[side]);
    if (known) return known;
    const ancestry = this.listAncestry(container, side);
    const orders = { ancestry, withReceiver: undefined, bare: undefined, constant: undefined };
    if (this.resolving === 0) this.orders.set(container[side], orders);
    return orders;
  }

  private inheritedTables(type: ValueType): Table[] {
    return this.ancestry(type).map((ancestor) => ancestor[type.side]);
  }

  private outwardTables(type: ValueType): Table[] {
    const tables: Table[] = [];
    for (const table of this.inheritedTables(type)) tables.push(...this.withSurroundings(table));
    return tables;
  }

  private universalTable({ container, side }: ValueType): Table {
    return this.container(UNIVERSAL[side === "instance" && container.kind === "type" ? "instance" : container.kind])
      .static;
  }

  /** `Std` is left out of the surroundings, because it is searched last even from the types inside it. */
  private withSurroundings(table: Table): Table[] {
    const tables = [table];
    for (let around = table.container.outer; around; around = around.outer) {
      if (around.path !== "Std" || !this.level.stdModule) tables.push(around.static);
    }
    return tables;
  }

  private topLevelModules(): Table[] {
    return this.inheritedTables({ container: this.topLevel, side: "static", isExact: true });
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
