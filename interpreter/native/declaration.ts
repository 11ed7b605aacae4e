// How natives are declared: once, with their parameters, releases and doc text. Checks and docs derive from that.
import type { Lifetime } from "../releases.js";
import type { Container, MystType } from "../runtime/containers.js";
import type { Shape } from "../runtime/contract.js";
import type { Entry } from "../runtime/functors.js";
import type { Runtime } from "../runtime/runtime.js";
import type { Outcome, Value } from "../runtime/values.js";
import { anything, type Parameter } from "./parameters.js";

/** A native's arguments, as its parameters hand them over. */
type Taken<Parameters extends readonly unknown[]> = {
  -readonly [Index in keyof Parameters]: Parameters[Index] extends Parameter<infer T> ? T : never;
};

type Body<Self, Parameters extends readonly Parameter<unknown>[]> = (
  runtime: Runtime,
  self: Self,
  ...args: Taken<Parameters>
) => Outcome;

export interface NativeOptions extends Lifetime {
  /** Markdown, with an example. */
  readonly doc: string;
  /** A fast path for calls of one shape. It calls `general` for all that it does not handle itself. */
  readonly shortcut?: (shape: Shape, general: Entry, runtime: Runtime) => Entry | undefined;
  /** Keeps a new method from yielding to one that the receiver inherits. */
  readonly beatsAncestors?: boolean;
  /** Keeps a static method from answering on subtypes. */
  readonly isUninherited?: boolean;
}

export interface NativeMethod extends NativeOptions {
  readonly name: string;
  /** Whether it answers on the type or module itself. */
  readonly isStatic: boolean;
  readonly receiver: Parameter<unknown>;
  readonly parameters: readonly Parameter<unknown>[];
  readonly body: (runtime: Runtime, self: unknown, ...args: unknown[]) => Outcome;
}

export interface NativeConstant extends Lifetime {
  readonly name: string;
  readonly doc: string;
  readonly create: (runtime: Runtime, owner: Container) => Value;
}

export interface OwnerOptions extends Lifetime {
  readonly doc?: string;
  /** The path of a type that was declared before. */
  readonly supertype?: string;
  readonly debugForm?: (runtime: Runtime) => MystType["debugForm"];
  /** A program cannot name it. */
  readonly isHidden?: boolean;
}

/**
 * Where natives live.
 * - "type" and "module": the one at `path`, such as "IO.FileDescriptor", "Std.Math" or "Kernel". It is made if it is
 *   not there. One inside Std is set up only when a program first names it.
 * - "root": the type at the top of the hierarchy.
 * - "every": each instance, type or module, as `path` says, after all its ancestors.
 * - "intrinsic": where only the library can call them, as `__name(…)`.
 */
export type OwnerKind = "type" | "module" | "root" | "every" | "intrinsic";

/** All that declares a native but its name. */
type Details = readonly [parameters: readonly Parameter<unknown>[], options: NativeOptions, body: unknown];

interface Declaration {
  readonly name: string;
  readonly isStatic: boolean;
  readonly receiver: Parameter<unknown>;
  readonly details: () => Details;
  native: NativeMethod | undefined;
}

function nativeOf(declaration: Declaration): NativeMethod {
  if (declaration.native) return declaration.native;
  const { name, isStatic, receiver } = declaration;
  const [parameters, options, body] = declaration.details();
  declaration.native = { name, isStatic, receiver, parameters, body: body as NativeMethod["body"], ...options };
  return declaration.native;
}

/** What it takes to install a group. */
export interface DeclaredGroup {
  readonly kind: OwnerKind;
  readonly path: string;
  readonly options: OwnerOptions;
  readonly constants: readonly NativeConstant[];
  readonly methods: NativeMethod[];
  methodsNamed(name: string): NativeMethod[];
}

/** Some of the natives of one owner. One name may be declared twice, for releases that do not overlap. */
export class NativeGroup<Self> implements DeclaredGroup {
  private readonly declarations: Declaration[] = [];
  private readonly names = new Set<string>();
  readonly constants: NativeConstant[] = [];

  constructor(
    readonly kind: OwnerKind,
    readonly path: string,
    private readonly receiver: Parameter<Self>,
    readonly options: OwnerOptions = {},
  ) {}

  get methods(): NativeMethod[] {
    return this.declarations.map(nativeOf);
  }

  methodsNamed(name: string): NativeMethod[] {
    return this.names.has(name) ? this.declarations.filter((declared) => declared.name === name).map(nativeOf) : [];
  }

  /** An instance method of a type, or a function of a module. It raises by throwing `runtime.error(…)`. */
  method<const Parameters extends readonly Parameter<unknown>[]>(
    name: string,
    parameters: Parameters,
    options: NativeOptions,
    body: Body<Self, Parameters>,
  ): void {
    this.lazyMethod(name, () => [parameters, options, body]);
  }

  staticMethod<const Parameters extends readonly Parameter<unknown>[]>(
    name: string,
    parameters: Parameters,
    options: NativeOptions,
    body: Body<Value, Parameters>,
  ): void {
    this.lazyStaticMethod(name, () => [parameters, options, body]);
  }

  /** The builder turns each call of `method` into this, so no argument of one may have an effect or change later. */
  lazyMethod(name: string, details: () => Details): void {
    this.declare(name, this.kind === "module", this.receiver, details);
  }

  lazyStaticMethod(name: string, details: () => Details): void {
    this.declare(name, true, ANY_SELF, details);
  }

  constant(name: string, options: Lifetime & { readonly doc: string }, create: NativeConstant["create"]): void {
    this.constants.push({ ...options, name, create });
  }

  private declare(name: string, isStatic: boolean, receiver: Parameter<unknown>, details: () => Details): void {
    this.declarations.push({ name, isStatic, receiver, details, native: undefined });
    this.names.add(name);
  }
}

const ANY_SELF = anything("self");

/** `receiver` is a kind of parameter, which checks `self` and hands it over. */
export function nativeType<Self>(
  path: string,
  receiver: (name: string) => Parameter<Self>,
  options?: OwnerOptions,
): NativeGroup<Self> {
  return new NativeGroup("type", path, receiver("self"), options);
}

export function nativeModule(path: string, options?: OwnerOptions): NativeGroup<Value> {
  return new NativeGroup("module", path, ANY_SELF, options);
}

export function nativesOfEvery(kind: "instance" | "type" | "module"): NativeGroup<Value> {
  return new NativeGroup("every", kind, ANY_SELF);
}

export function intrinsics(): NativeGroup<Value> {
  return new NativeGroup("intrinsic", "", ANY_SELF);
}
