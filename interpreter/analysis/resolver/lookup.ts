// The scope rules: which bindings a name may mean, given what is sure to have been assigned at this point of the code.
import type { Span } from "../../syntax/tree.js";
import type { Binding, Resolution, Scope, Use } from "./scopes.js";

const NO_BINDINGS: readonly Binding[] = [];

export class Lookup {
  /** The bindings that a pattern has matched, and will assign if the rest of it matches too. */
  pending: readonly Binding[] = NO_BINDINGS;
  /** The innermost block or clause of a `fn`. The clauses of a `match` run in place, and capture nothing. */
  closure: Scope | undefined = undefined;
  /** A binding is here if it is sure to have a value, or if one that is tried before it is. */
  private readonly assigned = new Set<Binding>();
  private readonly assignedInOrder: Binding[] = [];

  constructor(
    public scope: Scope,
    private readonly resolution: Resolution,
  ) {}

  noteAssigned(name: string): void {
    const binding = this.scope.bind(name);
    if (this.assigned.has(binding)) return;
    this.assigned.add(binding);
    this.assignedInOrder.push(binding);
  }

  /** Call this before code that may not run, and pass the result to `forget` after that code. */
  mark(): number {
    return this.assignedInOrder.length;
  }

  forget(mark: number): void {
    while (this.assignedInOrder.length > mark) this.assigned.delete(this.assignedInOrder.pop() as Binding);
  }

  /** Runs `visit` between a `mark` and a `forget`. */
  perhaps(visit: () => void): void {
    const mark = this.mark();
    visit();
    this.forget(mark);
  }

  /** Records a use of a name at this point. */
  use(name: string, { start, end }: Span, access: Use["access"], isParameter = false): void {
    const { scope } = this;
    const visible = this.visibleFrom(scope, name);
    const sure = this.firstAssigned(visible);
    const reachable = sure === -1 || sure === visible.length - 1 ? visible : visible.slice(0, sure + 1);
    const pending = access === "write" ? undefined : this.pendingAmong(visible);
    let targets = NO_BINDINGS;
    if (access !== "read") {
      const staysHere = !scope.sharesAssignments || (isParameter && scope.hasFreshParameters);
      targets = staysHere ? [scope.bind(name)] : reachable;
    }
    const use: Use = {
      name,
      start,
      end,
      scope,
      access,
      candidates: pending ? [pending] : reachable,
      isAssigned: sure !== -1 || pending !== undefined,
      targets,
      isBoundByFrame: pending !== undefined || visible.some(isInFrame),
      isPending: pending !== undefined,
    };
    this.resolution.uses.set(start, use);
    if (access !== "write") for (const binding of use.candidates) this.attach(use, binding);
    for (const binding of targets) if (binding.uses.at(-1) !== use) this.attach(use, binding);
  }

  /** Returns the bindings of a name that code in a scope can reach, in the order in which they are tried. */
  private visibleFrom(scope: Scope, name: string): Binding[] {
    if (scope.isOpen) return [scope.bind(name)];
    const own = scope.bindings.get(name);
    // A fresh parameter hides the surroundings only once it is bound, so its own default may still read them.
    const hidesOuter = own?.isParameter && scope.hasFreshParameters && this.assigned.has(own);
    if (scope.outer === undefined || hidesOuter) return own ? [own] : [];
    const visible = this.visibleFrom(scope.outer, name);
    if (own && scope.sharesAssignments) visible.push(own);
    else if (own) visible.unshift(own);
    return visible;
  }

  private firstAssigned(bindings: readonly Binding[]): number {
    for (let index = 0; index < bindings.length; index++) if (this.assigned.has(bindings[index])) return index;
    return -1;
  }

  private pendingAmong(bindings: readonly Binding[]): Binding | undefined {
    const { pending } = this;
    return pending.length === 0 ? undefined : bindings.findLast((binding) => pending.includes(binding));
  }

  private attach(use: Use, binding: Binding): void {
    binding.uses.push(use);
    if (this.closure === undefined) return;
    for (let inner = use.scope; inner !== binding.scope; inner = inner.outer as Scope) {
      if (inner === this.closure) binding.isCaptured = true;
    }
  }
}

const isInFrame = ({ scope }: Binding): boolean => !scope.isOpen;
