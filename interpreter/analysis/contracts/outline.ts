// What is known of a type or module before anything runs. Where in doubt, it may have the method.
import type { Arity, MethodHead } from "../../runtime/abi.js";

export interface ProtocolOutline {
  readonly name: string;
  readonly heads: readonly MethodHead[];
}

/** What a constant holds: "unknown" is any value at all, and perhaps none. */
export type Member = Outline | ProtocolOutline | "unknown";

/** The constants of one table. */
export class Constants {
  private readonly members = new Map<string, Member>();

  constructor(
    readonly outer: Constants | undefined,
    private readonly builtIn?: (name: string) => Member | undefined,
  ) {}

  own(name: string): Member | undefined {
    return this.members.get(name) ?? this.builtIn?.(name);
  }

  /** A constant is assigned only once, so the first value stays. */
  assign(name: string, member: Member): void {
    if (this.own(name) === undefined) this.members.set(name, member);
  }

  outward(name: string): Member | undefined {
    return this.own(name) ?? this.outer?.outward(name);
  }
}

const fitsHead = ({ min, max, block }: Arity, { count, hasBlock }: MethodHead): boolean =>
  min <= count && count <= max && !(hasBlock && block === false);

export class Outline {
  supertype: Outline | undefined = undefined;
  /** Latest first. */
  included: Outline[] = [];
  extended: Outline[] = [];
  /** What the `implements` statements of a module ask of its includers. */
  protocols: ProtocolOutline[] = [];
  /** Set once it may have ancestors that the source does not show. */
  isOpen = false;
  /** Every clause that it may have, by name. */
  private readonly clauses = new Map<string, Arity[]>();
  /** The methods that it surely has, which hide those of its ancestors. */
  private readonly certain = new Set<string>();

  constructor(
    readonly kind: "type" | "module",
    readonly name: string,
    readonly constants: Constants,
    private readonly builtInClauses?: (name: string) => readonly Arity[],
  ) {}

  addClause(name: string, clause: Arity, isCertain: boolean): void {
    const clauses = this.clauses.get(name);
    if (clauses) clauses.push(clause);
    else this.clauses.set(name, [clause]);
    if (isCertain) this.certain.add(name);
  }

  mayHaveOwn(head: MethodHead): boolean {
    const clauses = [...(this.clauses.get(head.name) ?? []), ...(this.builtInClauses?.(head.name) ?? [])];
    return this.isOpen || clauses.some((clause) => fitsHead(clause, head));
  }

  /** Itself and its ancestors, nearest first: those of its instances, or with "extended" those of the type itself. */
  lineage(modules: "included" | "extended" = "included"): Outline[] {
    const found = new Set<Outline>();
    const addModules = (list: readonly Outline[]): void => {
      for (const module of list) {
        if (found.has(module)) continue;
        found.add(module);
        addModules(module.included);
      }
    };
    for (let outline: Outline | undefined = this; outline; outline = outline.supertype) {
      found.add(outline);
      addModules(outline[modules]);
    }
    return [...found];
  }

  mayMeet(head: MethodHead): boolean {
    for (const ancestor of this.lineage()) {
      if (ancestor.mayHaveOwn(head)) return true;
      if (ancestor.certain.has(head.name)) return false;
    }
    return false;
  }
}

/** What is there before the program starts. */
export interface BuiltIns {
  readonly kernel: Outline;
  /** The supertype of a type that names none. */
  readonly baseType: Outline | undefined;
  /** Stands for every type at once: it holds the methods that all instances have. */
  readonly everyType: Outline;
}
