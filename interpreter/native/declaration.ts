// Declares natives. Each is declared once, with its parameters, releases and doc text, from which its argument checks
// and its documentation are derived.
import type { Lifetime } from "../releases.js";
import type { Shape } from "../runtime/abi.js";
import type { Runtime } from "../runtime/runtime.js";
import type { Container, MystType } from "../runtime/types/containers.js";
import type { Entry } from "../runtime/values/functors.js";
import type { Outcome, Value } from "../runtime/values/values.js";
import { anything, type NativeParameter } from "./parameters.js";

/** The types of a native's arguments, after its parameters have converted them. */
type ConvertedArguments<Parameters extends readonly unknown[]> = {
  -readonly [Index in keyof Parameters]: Parameters[Index] extends NativeParameter<infer T> ? T : never;
};

type NativeBody<Self, Parameters extends readonly NativeParameter<unknown>[]> = (
  runtime: Runtime,
  self: Self,
  ...args: ConvertedArguments<Parameters>
) => Outcome;

export interface NativeOptions extends Lifetime {
  /** Markdown, with an example. */
  readonly doc: string;
  /** A fast path for calls of one shape. It calls `general` for all that it does not handle itself. */
  readonly shortcut?: (shape: Shape, general: Entry, runtime: Runtime) => Entry | undefined;
  /** True if this addition does not give way to a method that the receiver inherits. */
  readonly beatsAncestors?: boolean;
  /** True if subtypes do not inherit this static method. */
  readonly isUninherited?: boolean;
}

export interface NativeMethod {
  readonly name: string;
  /** True if it is called on the type or module itself. */
  readonly isStatic: boolean;
  readonly receiver: NativeParameter<unknown>;
  readonly parameters: readonly NativeParameter<unknown>[];
  readonly options: NativeOptions;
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
  /** Sets the type up in a VM, before it has any instance. */
  readonly prepare?: (runtime: Runtime, type: MystType) => void;
  /** True if a program cannot refer to the owner by name. */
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

/**
 * Some natives of one owner, such as a type or module. A name may be declared twice, for releases that do not overlap.
 */
export class NativeGroup<Self> {
  readonly methods: NativeMethod[] = [];
  readonly constants: NativeConstant[] = [];
  private readonly methodsByName = new Map<string, NativeMethod[]>();

  constructor(
    readonly kind: OwnerKind,
    readonly path: string,
    private readonly receiver: NativeParameter<Self>,
    readonly options: OwnerOptions = {},
  ) {}

  hasMethod(name: string): boolean {
    return this.methodsByName.has(name);
  }

  methodsNamed(name: string): readonly NativeMethod[] {
    return this.methodsByName.get(name) ?? [];
  }

  /** Declares a type's instance method or a module's function. The body raises by throwing `runtime.error(…)`. */
  method<const Parameters extends readonly NativeParameter<unknown>[]>(
    name: string,
    parameters: Parameters,
    options: NativeOptions,
    body: NativeBody<Self, Parameters>,
  ): void {
    const isStatic = this.kind === "module";
    this.declare({ name, isStatic, receiver: this.receiver, parameters, options, body: body as NativeMethod["body"] });
  }

  staticMethod<const Parameters extends readonly NativeParameter<unknown>[]>(
    name: string,
    parameters: Parameters,
    options: NativeOptions,
    body: NativeBody<Value, Parameters>,
  ): void {
    this.declare({ name, isStatic: true, receiver: ANY_SELF, parameters, options, body: body as NativeMethod["body"] });
  }

  constant(name: string, options: Lifetime & { readonly doc: string }, create: NativeConstant["create"]): void {
    this.constants.push({ ...options, name, create });
  }

  private declare(native: NativeMethod): void {
    this.methods.push(native);
    const namesakes = this.methodsByName.get(native.name);
    if (namesakes) namesakes.push(native);
    else this.methodsByName.set(native.name, [native]);
  }
}

const ANY_SELF = anything("self");

/** Starts a group of a type's natives. `receiver` is a kind of parameter, which checks and converts `self`. */
export function nativeType<Self>(
  path: string,
  receiver: (name: string) => NativeParameter<Self>,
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
