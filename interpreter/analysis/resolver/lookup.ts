// The scope rules: which bindings a name may mean, given what is sure to have been assigned at this point of the code.
import type { Span } from "../../syntax/tree.js";
import type { Binding, Resolution, Scope, Use } from "./scopes.js";

const NO_BINDINGS: readonly Binding[] = [];

export class Lookup {
  /** The bindings that a pattern has matched, and will assign if the rest of it matches too. */
  pending: readonly Binding[] = NO_BINDINGS;
  /** Inside a `rescue` or `ensure`, the bindings that the guarded body assigns. */
  guarded: readonly Binding[] = NO_BINDINGS;
  /** The innermost block or clause of a `fn`. The clauses of a `match` run in place, and capture nothing. */
  closure: Scope | undefined = undefined;
  private readonly assignedInOrder: Binding[] = [];

  constructor(
    public scope: Scope,
    private readonly resolution: Resolution,
  ) {}

  /**
   * Notes that the name has been assigned in the current scope. In a closure the value may have gone to an outer
   * binding, but either way a read from here on finds one by the time that it reaches this scope's binding.
   */
  noteAssigned(name: string): void {
    const binding = this.scope.bind(name);
    if (binding.isAssignedSoFar) return;
    binding.isAssignedSoFar = true;
    this.assignedInOrder.push(binding);
  }

  /** Call this before code that may not run, and pass the result to `forget` after that code. */
  mark(): number {
    return this.assignedInOrder.length;
  }

  forget(mark: number): void {
    while (this.assignedInOrder.length > mark) (this.assignedInOrder.pop() as Binding).isAssignedSoFar = false;
  }

  /** Runs `visit` between a `mark` and a `forget`. */
  perhaps(visit: () => void): void {
    const mark = this.mark();
    visit();
    this.forget(mark);
  }

  /** Records a use of a name at this point. */
  use(name: string, { start, end }: Span, access: Use["access"], isParameter = false): Use {
    const { scope } = this;
    const visible = visibleFrom(scope, name);
    const reachable = upToFirstAssigned(visible);
    const pending = access === "write" || this.pending.length === 0 ? undefined : this.pendingAmong(visible);
    let targets = NO_BINDINGS;
    if (access !== "read") {
      const staysHere = !scope.sharesAssignments || (isParameter && scope.hasFreshParameters);
      targets = staysHere ? scope.bind(name).alone : reachable;
    }
    const use: Use = {
      name,
      start,
      end,
      scope,
      access,
      candidates: pending ? pending.alone : reachable,
      isAssigned: pending !== undefined || (reachable.length > 0 && reachable[reachable.length - 1].isAssignedSoFar),
      targets,
      // An open scope ends the search, so it gives one binding at most.
      isBoundByFrame: pending !== undefined || visible.length > 1 || (visible.length === 1 && !visible[0].scope.isOpen),
      isPending: pending !== undefined,
      isNilIfUnset: this.guarded.length > 0 && reachable.some((binding) => this.guarded.includes(binding)),
      assignment: undefined,
    };
    this.resolution.uses.set(start, use);
    if (access !== "write") this.attach(use, use.candidates);
    if (access !== "read") this.attach(use, targets);
    return use;
  }

  private pendingAmong(bindings: readonly Binding[]): Binding | undefined {
    return bindings.findLast((binding) => this.pending.includes(binding));
  }

  private attach(use: Use, bindings: readonly Binding[]): void {
    for (let index = 0; index < bindings.length; index++) {
      const binding = bindings[index];
      if (use.access !== "update" || binding.uses.at(-1) !== use) binding.uses.push(use);
      for (let inner = use.scope; inner !== binding.scope; inner = inner.outer as Scope) {
        if (inner === this.closure) binding.isCaptured = true;
      }
    }
  }
}

/** Returns the bindings of a name that code in a scope can reach, in the order in which they are tried. */
function visibleFrom(scope: Scope, name: string): readonly Binding[] {
  if (scope.isOpen) return scope.bind(name).alone;
  const own = scope.bindings.get(name);
  // A fresh parameter hides the surroundings only once it is bound, so its own default may still read them.
  const hidesOuter = own?.isParameter && own.isAssignedSoFar && scope.hasFreshParameters;
  const outer = scope.outer === undefined || hidesOuter ? NO_BINDINGS : visibleFrom(scope.outer, name);
  if (own === undefined) return outer;
  if (outer.length === 0) return own.alone;
  return scope.sharesAssignments ? [...outer, own] : [own, ...outer];
}

/** A binding that is sure to have a value hides those that would be tried after it. */
function upToFirstAssigned(bindings: readonly Binding[]): readonly Binding[] {
  for (let index = 0; index < bindings.length - 1; index++) {
    if (bindings[index].isAssignedSoFar) return bindings.slice(0, index + 1);
  }
  return bindings;
}
