// What else a name may mean, beyond what a lookup finds: `self` may be another value, and some code defines into
// containers that its text does not name. A check must rule these out too before it is sure.
import type { Container, Member, Table, ValueType } from "./container.js";
import { type Definition, isConstantName, TOP_LEVEL } from "./definition.js";
import { AT_TOP_LEVEL, IN_CONTAINER, type IndexedFile } from "./indexed-file.js";
import type { Lookup } from "./lookup.js";
import type { Site } from "./site.js";

const WORD = /@?[A-Za-z_]\w*[?!]?/g;

const doubtsByLookup = new WeakMap<Lookup, Doubts>();
const wordsByFile = new WeakMap<IndexedFile, ReadonlySet<string>>();

function cached<Key, T>(
  cache: { get(key: Key): T | undefined; set(key: Key, value: T): void },
  key: Key,
  make: () => T,
): T {
  const known = cache.get(key);
  if (known !== undefined) return known;
  const value = make();
  cache.set(key, value);
  return value;
}

export const doubtsOf = (lookup: Lookup): Doubts => cached(doubtsByLookup, lookup, () => new Doubts(lookup));

export class Doubts {
  private readonly anywhere = new Map<string, readonly Definition[]>();
  private readonly adrift = new Map<string, readonly Definition[]>();
  private readonly subtypes = new Map<Container, readonly Container[]>();
  private readonly openTables = new Map<Table, boolean>();
  private readonly keepsKernel = new Map<string, boolean>();
  private directSubtypes: Map<Container | undefined, Container[]> | undefined = undefined;
  private sharers: Map<string, number> | undefined = undefined;
  private callers: Map<string, Set<string>> | undefined = undefined;

  constructor(private readonly lookup: Lookup) {}

  /** True if a file that does not parse has the word, and so may be about to define it. */
  isInBrokenFile(name: string): boolean {
    const word = name.replace(/(?<=\w)=$/, "");
    return this.lookup.requires.broken.some((file) =>
      cached(wordsByFile, file, () => new Set(file.source.text.match(WORD))).has(word),
    );
  }

  /** True if another file has a variable that may be the same as this file's, outside all `def`s. */
  isSharedBeyond(file: IndexedFile, name: string): boolean {
    if (this.sharers === undefined) {
      this.sharers = new Map();
      for (const { sharedVariables } of this.lookup.requires.files.values()) {
        for (const shared of sharedVariables) this.sharers.set(shared, (this.sharers.get(shared) ?? 0) + 1);
      }
    }
    return (this.sharers.get(name) ?? 0) > Number(file.sharedVariables.has(name));
  }

  /** True if some file calls the name, with a receiver or without. */
  isCalled(name: string): boolean {
    return this.listCallers().has(name);
  }

  /** The other definitions that `value.name` may find. */
  forMethod(type: ValueType, name: string): readonly Definition[] {
    const search = (other: ValueType): Member[] => this.lookup.method(other, name);
    const found = this.forReceivers(type, name, search);
    if (!type.mayBeTheType) return found;
    const itself: ValueType = { ...type, side: "static" };
    return [...found, ...search(itself).flat(), ...this.forReceivers(itself, name, search)];
  }

  /** The other definitions that a bare name or a constant may find. */
  forName(site: Site, name: string, isInClosure = false): readonly Definition[] {
    const { lookup } = this;
    const self = this.selfAt(site, isInClosure);
    if (self === undefined || this.isOpen({ ...self, container: lookup.topLevel })) return this.everywhere(name);
    return this.forReceivers(self, name, (other) => [
      ...lookup.bare(other, site.container, name),
      ...(isConstantName(name) ? lookup.constant(other, site.container, name) : []),
    ]);
  }

  /** What `self` is sure to be at a site, if the source tells. */
  selfAt(site: Site, isInClosure = false): ValueType | undefined {
    const { level, requires } = this.lookup;
    const { node, container, self } = site;
    if (site.isLocal || container.isAlias || requires.displaced.has(site.file)) return undefined;
    if (isInClosure && !level.closuresKeepSelf) return undefined;
    if (node?.kind !== "Def" || self.side === "instance") return self;
    if (container.path === TOP_LEVEL)
      return this.runsOnlyOnKernel(node.name.text) ? { ...self, isExact: true } : undefined;
    // A module's includers run its functions, and the types inside a type run its static methods.
    if (container.kind === "module") return undefined;
    const isNested = (name: string): boolean => container.static.get(name)?.[0].kind !== "constant";
    return container.static.names().filter(isConstantName).some(isNested) ? undefined : self;
  }

  /** The types below one, and those whose supertype is computed. */
  subtypesOf(container: Container): readonly Container[] {
    return cached(this.subtypes, container, () => {
      const direct = this.listDirectSubtypes();
      const found = new Set([...(direct.get(container) ?? []), ...(direct.get(undefined) ?? [])]);
      for (const type of found) for (const below of direct.get(type) ?? []) found.add(below);
      return [...found];
    });
  }

  /** True if the value may have ancestors or definitions that the model has under another path. */
  isOpen(type: ValueType): boolean {
    return cached(this.openTables, type.container[type.side], () => this.hasUnknownAncestry(type));
  }

  private hasUnknownAncestry(type: ValueType): boolean {
    const { lookup } = this;
    const { hosts, displaced } = lookup.requires;
    return lookup.ancestry(type).some((container) => {
      const { hasUnknownModule, hasUnknownSupertype } = lookup.parentsOf(container);
      return (
        hasUnknownModule ||
        hasUnknownSupertype ||
        container.isAlias ||
        (hosts.size > 0 && container.outwardChain().some(({ path }) => hosts.has(path))) ||
        (displaced.size > 0 && container.bodies.some(({ file }) => displaced.has(file)))
      );
    });
  }

  private forReceivers(type: ValueType, name: string, search: (other: ValueType) => Member[]): readonly Definition[] {
    const others = type.isExact ? [] : this.subtypesOf(type.container).map((container) => ({ ...type, container }));
    if (this.isOpen(type) || others.some((other) => this.isOpen(other))) return this.everywhere(name);
    const adrift = this.adriftNamed(name);
    return others.length === 0 ? adrift : [...adrift, ...[...new Set(others.flatMap(search))].flat()];
  }

  private everywhere(name: string): readonly Definition[] {
    return cached(this.anywhere, name, () => this.lookup.everywhere(name));
  }

  /** The definitions that may end up in any container. */
  private adriftNamed(name: string): readonly Definition[] {
    const { lookup } = this;
    return cached(this.adrift, name, () =>
      this.everywhere(name).filter(({ kind, reach, owner }) => {
        if (kind === "head") return false;
        if (reach === "floating") return true;
        const container = lookup.container(owner);
        return container.isAlias || (lookup.index.hasFloatingMixin && container.kind === "module");
      }),
    );
  }

  private listDirectSubtypes(): Map<Container | undefined, Container[]> {
    if (this.directSubtypes) return this.directSubtypes;
    const direct = new Map<Container | undefined, Container[]>();
    for (const container of this.lookup.allContainers()) {
      const { supertypes, hasUnknownSupertype } = this.lookup.parentsOf(container);
      for (const above of hasUnknownSupertype ? [undefined] : supertypes)
        cached(direct, above, () => []).push(container);
    }
    this.directSubtypes = direct;
    return direct;
  }

  /** True if a top-level function is called, and only ever by bare calls that lead back to a top level. */
  private runsOnlyOnKernel(name: string): boolean {
    return cached(this.keepsKernel, name, () => {
      const { library, level, requires } = this.lookup;
      if (!level.closuresKeepSelf || requires.displaced.size > 0) return false;
      const callers = this.listCallers();
      const reaching = new Set([name]);
      for (const callee of reaching) {
        if (callee === AT_TOP_LEVEL) continue;
        // The library calls such methods as `to_s` and `each` on any value, and syntax calls the operators.
        const isImplied =
          !/^[a-z_]\w*[?!]?$/.test(callee) || library.named(callee).some(({ side }) => side === "instance");
        if (isImplied || this.isInBrokenFile(callee)) return false;
        for (const caller of callers.get(callee) ?? []) reaching.add(caller);
      }
      return reaching.has(AT_TOP_LEVEL);
    });
  }

  private listCallers(): Map<string, Set<string>> {
    if (this.callers) return this.callers;
    const all = new Map<string, Set<string>>();
    const add = (name: string, caller: string): unknown => cached(all, name, () => new Set()).add(caller);
    for (const { sentNames, callers } of this.lookup.requires.files.values()) {
      for (const name of sentNames) add(name, IN_CONTAINER);
      for (const [name, own] of callers) for (const caller of own) add(name, caller);
    }
    this.callers = all;
    return all;
  }
}
