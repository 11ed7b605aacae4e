// What a name means, and which ancestors a module or type has (docs/language.md, "Lookup" and "Constants").
import type { Level } from "../../../releases.js";
import { printExpression } from "../../../syntax/reprint.js";
import {
  type ContainerDoc,
  type MemberDoc,
  outwardChain,
  type Reference,
  type Statement,
  statementsOf,
} from "../model.js";

/** What an instance answers, or what the type itself does. A module has only the first. */
export type Side = "instance" | "static";

/** Something that has a name, and the container that defines it. */
export interface Meaning {
  readonly owner: ContainerDoc;
  readonly subject: ContainerDoc | MemberDoc;
}

/** Between programs the order is unknown, so any statement may have run. */
const mayPrecede = (statement: Statement, use: Statement | undefined): boolean =>
  statement.program !== use?.program || statement.order < use.order;

export class Lookup {
  private readonly targets = new Map<Reference, ContainerDoc>();
  /** The constants whose values are being followed, so that a circle of them ends. */
  private readonly following = new Set<MemberDoc>();

  constructor(
    private readonly root: ContainerDoc,
    containers: readonly ContainerDoc[],
    private readonly level: Level,
  ) {
    const uses = [root, ...containers].flatMap(usesIn).sort((one, other) => one.use.order - other.use.order);
    // One ancestor may bring the name of another, also from a file that was read later.
    for (let known = -1; known < this.targets.size; ) {
      known = this.targets.size;
      for (const { user, use, kind } of uses.filter(({ use }) => !this.targets.has(use))) {
        // A type does not exist yet when its supertype is looked up.
        const target = this.container(use.path, kind === "type" ? (user.outer ?? root) : user, use);
        if (target?.kind === kind && target !== user) this.targets.set(use, target);
      }
    }
  }

  /** What a supertype, `include`, `extend` or `implements` names, if that is documented. */
  targetOf(reference: Reference): ContainerDoc | undefined {
    return this.targets.get(reference);
  }

  /** The stated supertype; or, where none is stated, the built-in one if it is documented. */
  supertypeOf(type: ContainerDoc): ContainerDoc | undefined {
    if (type.kind !== "type") return undefined;
    if (type.supertype) return this.targets.get(type.supertype);
    const builtIn = [this.level.rootType && "Type", this.level.objectType && "Object"].filter((name) => name !== false);
    const above = builtIn.slice((builtIn as string[]).indexOf(type.fullName) + 1);
    return above.map((name) => this.root.types.get(name)).find(Boolean);
  }

  /** A container and its ancestors, nearest first. With `at`, only those that it has by that statement. */
  lineage(container: ContainerDoc, side: Side, at?: Statement): ContainerDoc[] {
    const found = new Set<ContainerDoc>();
    const pending = [container];
    for (let next = pending.pop(); next; next = pending.pop()) {
      if (found.has(next)) continue;
      found.add(next);
      const usesExtended = next.kind === "type" && side === "static" && this.level.extendedModules;
      const mixins = (usesExtended ? next.extends : next.includes).filter((mixin) => mayPrecede(mixin, at));
      const parents = [this.supertypeOf(next), ...mixins.map((mixin) => this.targets.get(mixin))];
      pending.push(...parents.filter((parent) => parent !== undefined));
    }
    return [...found];
  }

  /** Where a bare name is sought from inside a container, in order. */
  *scopes(from: ContainerDoc, at?: Statement): Generator<ContainerDoc> {
    yield* outwardChain(from);
    for (const outer of outwardChain(from)) {
      for (const side of ["static", "instance"] as const) yield* this.lineage(outer, side, at).flatMap(outwardChain);
    }
    yield* ["Kernel", "Std"].flatMap((name) => this.root.modules.get(name) ?? []);
  }

  /** What a path such as `IO.FileDescriptor` means inside a container, or with `at` what it means at that statement. */
  constant(path: string, from: ContainerDoc, at?: Statement): Meaning | undefined {
    const [first, ...rest] = path.split(".");
    let meaning = firstConstant(this.scopes(from, at), first, at);
    for (const name of rest) {
      const outer = this.containerOf(meaning);
      meaning = outer && firstConstant(this.lineage(outer, "static", at), name, at);
    }
    return meaning;
  }

  container(path: string, from: ContainerDoc, at?: Statement): ContainerDoc | undefined {
    return this.containerOf(this.constant(path, from, at));
  }

  /** Sees through a constant that is another name for a container, as in `Round = Shapes.Circle`. */
  private containerOf(meaning: Meaning | undefined): ContainerDoc | undefined {
    if (meaning === undefined) return undefined;
    const { owner, subject } = meaning;
    if ("bodies" in subject) return subject;
    if (subject.kind !== "constant" || subject.assignments.length > 1 || this.following.has(subject)) return undefined;
    const [assignment] = subject.assignments;
    this.following.add(subject);
    const container = this.container(printExpression(assignment.value, assignment.source), owner, assignment);
    this.following.delete(subject);
    return container;
  }
}

function firstConstant(scopes: Iterable<ContainerDoc>, name: string, at: Statement | undefined): Meaning | undefined {
  for (const owner of scopes) {
    for (const table of [owner.types, owner.modules, owner.protocols, owner.constants]) {
      const subject = table.get(name);
      if (subject && statementsOf(subject).some((statement) => mayPrecede(statement, at))) return { owner, subject };
    }
  }
  return undefined;
}

interface Use {
  readonly user: ContainerDoc;
  readonly use: Reference;
  /** What it must name. */
  readonly kind: ContainerDoc["kind"];
}

function usesIn(user: ContainerDoc): Use[] {
  const uses = (kind: Use["kind"], references: readonly Reference[]): Use[] =>
    references.map((use) => ({ user, use, kind }));
  return [
    ...uses("type", user.supertype ? [user.supertype] : []),
    ...uses("module", [...user.includes, ...user.extends]),
    ...uses("protocol", user.implements),
  ];
}
