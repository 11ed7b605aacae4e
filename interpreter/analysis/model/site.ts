// A stretch of code whose names are all looked up alike: a file's top level, the body of a type or module, or a `def`.
import type { AnyNode, Def, ModuleDef, Span, TypeDef } from "../../syntax/tree.js";
import { defaultAsDef, fieldsAsDef, layoutEntryAsDef } from "../implied-defs.js";
import { resolveDef } from "../resolver/resolve.js";
import type { Binding, Resolution, Scope, Use } from "../resolver/scopes.js";
import type { Container, Member, ValueType } from "./container.js";
import { pathIn, type Side } from "./definition.js";
import type { IndexedFile } from "./indexed-file.js";
import type { Lookup } from "./lookup.js";
import { childAt, holds } from "./nodes-around.js";
import { WrittenDefinition } from "./written-definition.js";

/** The code that a node holds for later, such as a default or a layout's entry, as the methods that it amounts to. */
export function impliedDefsOf(node: AnyNode): Def[] {
  if (node.kind === "Fields") return [fieldsAsDef(node)];
  if (node.kind === "Struct") return node.entries.map(layoutEntryAsDef);
  const setter = node.kind === "Declaration" ? defaultAsDef(node) : undefined;
  return setter ? [setter] : [];
}

/** A site is valid until the model changes. */
export class Site {
  /** What `self` is, unless the code is a mixin's or a top-level function that another value runs. */
  readonly self: ValueType;
  /** What `typeOf` has found for the variables here. */
  readonly variableTypes = new Map<Binding, readonly ValueType[] | undefined>();
  private knownResolution: Resolution | undefined = undefined;

  /** `isLocal` is true inside a `def`, type or module that stands in a function or block. */
  private constructor(
    readonly lookup: Lookup,
    readonly file: IndexedFile,
    readonly node: Def | TypeDef | ModuleDef | undefined,
    readonly outer: Site | undefined,
    readonly container: Container,
    side: Side,
    readonly isLocal: boolean,
  ) {
    this.self = { container, side, isExact: node?.kind !== "Def" };
  }

  static top(lookup: Lookup, file: IndexedFile): Site {
    return new Site(lookup, file, undefined, undefined, lookup.topLevel, "static", false);
  }

  /** The site of the body or file that has a definition as one of its statements. */
  static ofBody(lookup: Lookup, { file, parent }: WrittenDefinition): Site {
    if (parent) return Site.ofBody(lookup, parent).enter(parent.node as TypeDef | ModuleDef);
    return Site.top(lookup, file);
  }

  /** The innermost site around an offset. The name of a definition belongs to the site around that. */
  static at(lookup: Lookup, file: IndexedFile, offset: number): Site {
    let site = Site.top(lookup, file);
    let isInFrame = false;
    for (let node: AnyNode | undefined = file.tree; node; node = childAt(node, offset)) {
      node = impliedDefsOf(node).find((implied) => holds(implied, offset)) ?? node;
      if (node.kind === "Block") isInFrame = true;
      if (node.kind !== "Def" && node.kind !== "TypeDef" && node.kind !== "ModuleDef") continue;
      const isImplied = node.name.start === node.start;
      const headEnd = (node.kind === "TypeDef" && node.supertype?.end) || node.name.end;
      if (isImplied || offset > headEnd) site = site.enter(node, isInFrame);
    }
    return site;
  }

  /** `isInFrame` says if the node stands in a block. */
  enter(node: Def | TypeDef | ModuleDef, isInFrame = false): Site {
    const { lookup, file, container } = this;
    const isLocal = this.isLocal || this.isInDef || isInFrame;
    if (node.kind !== "Def") {
      const inner = isLocal ? container : lookup.container(pathIn(container.path, node.name.text));
      return new Site(lookup, file, node, this, inner, "static", isLocal);
    }
    const side = container.kind === "type" && !node.isStatic ? "instance" : "static";
    return new Site(lookup, file, node, this, container, side, isLocal);
  }

  get isInDef(): boolean {
    return this.node?.kind === "Def";
  }

  /** The resolver's findings for the `def` or file that the site is part of. */
  get resolution(): Resolution {
    const { node, file, outer } = this;
    if (node?.kind === "Def") this.knownResolution ??= resolveDef(node, file.level);
    else this.knownResolution ??= outer?.resolution ?? file.topLevel;
    return this.knownResolution;
  }

  /** Takes what `Resolution.useOf` takes. */
  useOf({ start }: Span): Use | undefined {
    return this.resolution.uses.get(start);
  }

  /** The variables, local functions and local constants of the frames around an offset, those of outer `def`s too. */
  localsAt(offset: number): Binding[] {
    const isAround = ({ node, isOpen }: Scope): boolean => !isOpen && holds(node, offset);
    const own = [...this.resolution.scopes.values()].filter(isAround).flatMap(({ bindings }) => [...bindings.values()]);
    return this.isLocal && this.outer ? [...own, ...this.outer.localsAt(offset)] : own;
  }

  /** Finds a bare name that is no local, as the code at `offset` does. */
  bare(name: string, offset: number): Member[] {
    return this.unhidden(this.lookup.bare(this.self, this.container, name), offset);
  }

  constant(name: string, offset: number): Member[] {
    return this.unhidden(this.lookup.constant(this.self, this.container, name), offset);
  }

  method(receiver: ValueType, name: string, offset: number): Member[] {
    return this.unhidden(this.lookup.method(receiver, name), offset);
  }

  /** Leaves out the members after the first that is sure to have been defined when the code at `offset` runs. */
  private unhidden(members: Member[], offset: number): Member[] {
    if (members.length < 2) return members;
    const last = members.findIndex((member) =>
      member.some((definition) => definition instanceof WrittenDefinition && this.hasRun(definition, offset)),
    );
    return last === -1 ? members : members.slice(0, last + 1);
  }

  /** True if the definition is sure to have been made when the code at `offset` runs. */
  hasRun({ reach, file, node, owner }: WrittenDefinition, offset: number): boolean {
    if (reach !== "sure") return false;
    if (file === this.file && (node.kind === "Assignment" ? node.end : node.start) <= offset) return true;
    // A container that has one body is whole by the time that other code has it.
    const { bodies, builtIn } = this.lookup.container(owner);
    return bodies.length === 1 && !builtIn && (file !== this.file || this.isInDef);
  }
}
