// How the documented modules and types relate: nesting, names and ancestors (docs/language.md, "Lookup").
import type { ContainerDoc, MethodDoc } from "../model.js";

/** The methods that reach a module or type from one ancestor. */
export interface Inheritance {
  readonly ancestor: ContainerDoc;
  readonly methods: readonly MethodDoc[];
}

/** What an instance answers, or what the type itself does. A module has only the first. */
export type Side = "instance" | "static";

const IMPLICIT_SUPERTYPES = ["Type", "Object"];

/** Operators come last. */
export function sortedByName<Item extends { readonly name: string }>(items: Iterable<Item>): Item[] {
  const key = ({ name }: Item): string => (/^\w/.test(name) ? `0${name.toLowerCase()}` : `1${name}`);
  return [...items].sort((one, other) => Number(key(one) > key(other)) - Number(key(one) < key(other)));
}

export function childrenOf({ modules, types }: ContainerDoc): ContainerDoc[] {
  return sortedByName([...modules.values(), ...types.values()]);
}

function childNamed(container: ContainerDoc | undefined, name: string): ContainerDoc | undefined {
  return container?.types.get(name) ?? container?.modules.get(name);
}

function methodsOn(container: ContainerDoc, side: Side): MethodDoc[] {
  const { kind, initializers, instanceMethods, methods } = container;
  if (kind === "type" && side === "instance") return [...initializers.values(), ...instanceMethods.values()];
  return [...methods.values()];
}

export class Hierarchy {
  /** Every module and type, each before those inside it. */
  readonly containers: ContainerDoc[] = [];
  private readonly outers = new Map<ContainerDoc, ContainerDoc>();
  private readonly heirs = new Map<ContainerDoc, ContainerDoc[]>();

  constructor(readonly root: ContainerDoc) {
    this.addChildrenOf(root);
    for (const container of this.containers) {
      const supertype = container.supertype === undefined ? undefined : this.supertypeOf(container);
      for (const parent of [supertype, ...this.modulesNamed(container.includes, container)]) {
        if (parent === undefined) continue;
        if (!this.heirs.has(parent)) this.heirs.set(parent, []);
        this.heirs.get(parent)?.push(container);
      }
    }
  }

  /** A container and those around it, innermost first, down to the root. */
  outwardChain(container: ContainerDoc): ContainerDoc[] {
    const chain: ContainerDoc[] = [];
    for (let at: ContainerDoc | undefined = container; at; at = this.outers.get(at)) chain.push(at);
    return chain;
  }

  /** What a path such as `IO.FileDescriptor` means inside a container, if that is documented. */
  resolve(path: string, from: ContainerDoc): ContainerDoc | undefined {
    const [first, ...rest] = path.split(".");
    const atTopLevel = [...this.root.includes, "Std"].map((name) => this.root.modules.get(name));
    const scope = [...this.outwardChain(from), ...atTopLevel].find((candidate) => childNamed(candidate, first));
    return rest.reduce(childNamed, childNamed(scope, first));
  }

  /** The stated supertype; or, where none is stated, the built-in one if it is documented. */
  supertypeOf(type: ContainerDoc): ContainerDoc | undefined {
    if (type.kind !== "type") return undefined;
    if (type.supertype === undefined) {
      const above = IMPLICIT_SUPERTYPES.slice(IMPLICIT_SUPERTYPES.indexOf(type.fullName) + 1);
      return above.map((name) => this.root.types.get(name)).find(Boolean);
    }
    // A type does not exist yet when its supertype is looked up: in a module, `deftype Error : Error` means the outer one.
    const path = type.supertype;
    const meanings = this.outwardChain(type).map((scope) => this.resolve(path, scope));
    return meanings.slice(1).find((meaning) => meaning !== undefined && meaning !== type);
  }

  /** The types that state it as their supertype, or whatever includes it. */
  heirsOf(container: ContainerDoc): readonly ContainerDoc[] {
    return this.heirs.get(container) ?? [];
  }

  /** In the order of lookup, without the methods that a nearer one hides. */
  inheritedBy(container: ContainerDoc, side: Side): Inheritance[] {
    const seen = new Set(methodsOn(container, side).map(({ name }) => name));
    const inherited = this.ancestorsOf(container, side).map((ancestor) => {
      const methods = methodsOn(ancestor, side).filter(({ name }) => !seen.has(name));
      for (const { name } of methods) seen.add(name);
      return { ancestor, methods: sortedByName(methods) };
    });
    return inherited.filter(({ methods }) => methods.length > 0);
  }

  private ancestorsOf(container: ContainerDoc, side: Side): ContainerDoc[] {
    const found = new Set<ContainerDoc>();
    const pending = [container];
    for (let next = pending.pop(); next; next = pending.pop()) {
      if (found.has(next)) continue;
      found.add(next);
      const supertype = this.supertypeOf(next);
      if (supertype) pending.push(supertype);
      pending.push(
        ...this.modulesNamed(next.kind === "type" && side === "static" ? next.extends : next.includes, next),
      );
    }
    return [...[...found].slice(1), ...this.universalAncestor(container, side)];
  }

  /** A build's library lists what all values, types or modules answer under the heading of a made-up module. */
  private universalAncestor({ kind }: ContainerDoc, side: Side): ContainerDoc[] {
    const name = kind === "module" ? "EveryModule" : side === "static" ? "EveryType" : "EveryInstance";
    const heading = this.root.modules.get(name);
    return heading?.locations[0].file.includes("/stdlib/native/") ? [heading] : [];
  }

  private modulesNamed(paths: readonly string[], from: ContainerDoc): ContainerDoc[] {
    return paths.flatMap((path) => this.resolve(path, from) ?? []);
  }

  private addChildrenOf(outer: ContainerDoc): void {
    for (const child of childrenOf(outer)) {
      this.containers.push(child);
      this.outers.set(child, outer);
      this.addChildrenOf(child);
    }
  }
}
