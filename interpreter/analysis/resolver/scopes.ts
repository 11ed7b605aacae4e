// What the resolver finds: scopes, the bindings in them, and what each use of a name may mean.
// docs/language.md, "Scopes", has the rules as a user reads them.
import type { Level } from "../../releases.js";
import type {
  Assignment,
  Block,
  Body,
  Def,
  ModuleDef,
  OpAssignment,
  Rescue,
  Span,
  TypeDef,
} from "../../syntax/tree.js";

/** The scope rules that differ between releases. */
export type ScopeRules = Pick<Level, "freshParameters" | "sharedRescueAssignments" | "atomicMatches"> &
  Partial<Pick<Level, "unsetReadsAsNil" | "breakpoints">>;

/** A node whose scope is made anew each time that the node runs. Such a scope is called a frame. */
export type FrameNode = Def | Block | Rescue;

/** A Body stands for the top level of a file. */
export type ScopeNode = FrameNode | Body | TypeDef | ModuleDef;

/** One name in one scope. */
export class Binding {
  /** Every use that may mean this binding, in the order of evaluation. */
  readonly uses: Use[] = [];
  isParameter = false;
  /** True if a block or `fn` inside the binding's scope uses it, and so may do that later, or many times. */
  isCaptured = false;
  /** The resolver's working state, which means nothing once it is done. See `Lookup.noteAssigned`. */
  isAssignedSoFar = false;
  /** A list of this binding alone. Most uses have just that for their candidates, so they share it. */
  readonly alone: readonly Binding[] = [this];

  constructor(
    readonly scope: Scope,
    readonly name: string,
  ) {}

  /** The uses that may give it a value. */
  get definitions(): Use[] {
    return this.uses.filter(({ targets }) => targets.includes(this));
  }

  /** The uses that may read it. */
  get references(): Use[] {
    return this.uses.filter(({ access, candidates }) => access !== "write" && candidates.includes(this));
  }
}

/**
 * One place where a variable, constant or bare call is named. Which binding it means may depend on what has run before,
 * since a closure's assignment goes to an outer variable only if that has a value by then.
 */
export interface Use extends Span {
  readonly name: string;
  readonly scope: Scope;
  /** An "update" reads and then writes, as `x += 1` does. */
  readonly access: "read" | "write" | "update";
  /** A read takes the first of these that has a value. If none has, the name is looked up at run time. */
  readonly candidates: readonly Binding[];
  /** True if one of the candidates is sure to have a value here. */
  readonly isAssigned: boolean;
  /** A write goes to the first of these that has a value, or else to the last. A plain read has none. */
  readonly targets: readonly Binding[];
  /** True if a frame around the use binds the name. If not, the name means what it would outside all frames. */
  readonly isBoundByFrame: boolean;
  /** True for a read in a pin, of a variable that the pin's own pattern has matched and not yet assigned. */
  readonly isPending: boolean;
  /** True for a read in a `rescue` or `ensure`, of a variable that the guarded body may not have come to assign. */
  readonly isNilIfUnset: boolean;
  /** Given if the name is the target of this. */
  assignment: Assignment | OpAssignment | undefined;
}

export class Scope {
  /** A frame has the names that its own text binds. An open scope has the names that have been used in it. */
  readonly bindings = new Map<string, Binding>();
  /** True for the top level and for the body of a type or module. Any file may add names to those. */
  readonly isOpen: boolean;
  /** True for a frame that surrounds a `def`, type, module or `breakpoint`, whose code may search the frame by name at run time. */
  holdsDefinitions = false;
  /** True inside a `defstatic`, or directly in the body of a type. */
  readonly isStatic: boolean;
  /** True if an assignment here goes to a variable of the surroundings, when one of that name has a value. */
  readonly sharesAssignments: boolean;
  /** True if a parameter hides a variable of the surroundings, where otherwise it would assign that variable. */
  readonly hasFreshParameters: boolean;
  /** True if a variable that none of its candidates holds is then looked for in the open scopes further out. */
  readonly readsOutward: boolean;
  /** True in a block or a clause of `fn` or `match`, and in the `rescue` of one. */
  readonly isInClosure: boolean;

  /** `outer` is the scope in which the node is written. A `def` has none, as it is resolved by itself. */
  constructor(
    readonly node: ScopeNode,
    readonly outer: Scope | undefined,
    rules: ScopeRules,
  ) {
    const { kind } = node;
    const inherited = kind === "Block" || kind === "Rescue" ? outer : undefined;
    this.isOpen = inherited === undefined && kind !== "Def";
    this.isStatic = inherited?.isStatic ?? (kind === "Def" ? node.isStatic : kind === "TypeDef");
    this.sharesAssignments = kind === "Block" || (kind === "Rescue" && rules.sharedRescueAssignments);
    this.hasFreshParameters = rules.freshParameters || (kind === "Block" && this.isStatic);
    this.readsOutward = kind !== "Block" && (inherited?.readsOutward ?? true);
    this.isInClosure = kind === "Block" || inherited?.isInClosure === true;
  }

  /** Returns the scope's binding of a name, and makes it if there is none. */
  bind(name: string): Binding {
    let binding = this.bindings.get(name);
    if (binding === undefined) {
      binding = new Binding(this, name);
      this.bindings.set(name, binding);
    }
    return binding;
  }
}

/** The names of one `def`, or of a file's top level. The `def`s inside it have resolutions of their own. */
export class Resolution {
  readonly scopes = new Map<ScopeNode, Scope>();
  /** By the offset at which the name starts. */
  readonly uses = new Map<number, Use>();
  mentionsCallinfo = false;

  /** Takes a node that is in this resolution. */
  scopeOf(node: ScopeNode): Scope {
    return this.scopes.get(node) as Scope;
  }

  /** Takes a Variable or Constant, the first name of a Path, or the name of a bare call or of a definition. */
  useOf(name: Span): Use {
    return this.uses.get(name.start) as Use;
  }
}
