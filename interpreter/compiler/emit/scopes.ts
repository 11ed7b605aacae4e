// Where the resolver's bindings live in the emitted code: in JavaScript locals, or in the cells of a table.

import type { Binding, FrameNode, Scope, Use } from "../../analysis/resolver/scopes.js";
import { mangle } from "../../runtime/abi.js";
import { numberVariable } from "../fast-paths/number-variables.js";
import type { Emitter } from "./emitter.js";
import { ConstantPool, quote } from "./output.js";
import { nilSafe } from "./snippets.js";

/** JavaScript for a table, and the pool in which the constants for its cells are declared. */
export interface TableReference {
  readonly code: string;
  readonly pool: ConstantPool;
}

/** JavaScript for `self`, and for the object that holds its instance variables. */
export interface Receiver {
  readonly code: string;
  readonly ivars: () => string;
}

/** Where one binding's value is kept. */
export interface Storage {
  /** JavaScript that can be read and assigned. It is `null` while the binding has no value. */
  readonly code: string;
  /** JavaScript for the cell, if the binding is in a table. */
  readonly cell: string | undefined;
  /** Given for a variable that may hold a Float unboxed. It and `code` are then those of a FormulaTerm. */
  readonly double?: string | undefined;
}

const localName = (prefix: string, name: string): string => `${prefix}_${mangle(name)}`;

/** One of the resolver's scopes, while its code is being written. */
export class EmittedScope {
  /** While a pattern is matched, the temporaries that hold its parts, by the variable that each is meant for. */
  pending: ReadonlyMap<string, string> | undefined = undefined;
  /** The bindings that are not plain JavaScript locals, although the scope's others are. */
  numberVariables: Map<Binding, Storage> | undefined = undefined;
  /** The cells of the scope's table for which a constant has been declared. */
  private cells: Map<string, Storage> | undefined = undefined;

  constructor(
    readonly resolved: Scope,
    readonly receiver: Receiver,
    /** The scope's own table. For a scope of JavaScript locals, it is the nearest table around. */
    readonly table: TableReference,
    /** Given for a closure or a `rescue`, which can use the variables around it. */
    private readonly outer?: EmittedScope,
    /** Given if the bindings are JavaScript locals. Their names start with it. */
    readonly localPrefix?: string,
  ) {}

  /** JavaScript for `self`. It is short for `receiver.code`. */
  get self(): string {
    return this.receiver.code;
  }

  /** Returns the storage of each binding that a read tries, in order. */
  candidates(use: Use): Storage[] {
    if (use.isPending) return [{ code: this.pendingValue(use.name) as string, cell: undefined }];
    return use.candidates.map((binding) => this.storageOf(binding));
  }

  /** Returns the storage of each binding that a write may go to, in order. */
  targets(use: Use): Storage[] {
    return use.targets.map((binding) => this.storageOf(binding));
  }

  /** Returns the JavaScript local that is sure to hold the value of a read, if there is one. It declares no constant. */
  soleLocal(use: Use): string | undefined {
    if (use.isPending) return this.pendingValue(use.name);
    if (!use.isAssigned || use.candidates.length > 1) return undefined;
    const [binding] = use.candidates;
    const { localPrefix, numberVariables } = this.holderOf(binding);
    return localPrefix && !numberVariables?.has(binding) ? localName(localPrefix, use.name) : undefined;
  }

  /** Returns the temporary that a pattern under way is about to assign to a variable or instance variable. */
  pendingValue(name: string): string | undefined {
    return this.pending?.get(name) ?? this.outer?.pendingValue(name);
  }

  private holderOf(binding: Binding): EmittedScope {
    return binding.scope === this.resolved ? this : (this.outer as EmittedScope).holderOf(binding);
  }

  private storageOf(binding: Binding): Storage {
    const holder = this.holderOf(binding);
    const { localPrefix } = holder;
    if (localPrefix === undefined) return holder.cellOf(binding.name);
    return holder.numberVariables?.get(binding) ?? { code: localName(localPrefix, binding.name), cell: undefined };
  }

  private cellOf(name: string): Storage {
    this.cells ??= new Map();
    let storage = this.cells.get(name);
    if (storage === undefined) {
      const cell = this.table.pool.unique(`${this.table.code}.cell(${quote(name)})`);
      storage = { code: `${cell}.value`, cell };
      this.cells.set(name, storage);
    }
    return storage;
  }
}

/** Returns the receiver for a `self` that is a type or module, and so holds its own instance variables. */
export const containerReceiver = (code: string): Receiver => ({ code, ivars: () => code });

/** Returns the receiver for the `self` parameter of the JavaScript function that was just begun. It may be any value. */
export function selfParameter(emitter: Emitter): Receiver {
  const pool = new ConstantPool(emitter.output);
  return { code: "self", ivars: () => pool.shared(`${nilSafe("self")}.holdsIvars?self:ivarHolder(self)`) };
}

/**
 * Writes the declarations of a frame's bindings, all without a value. They are JavaScript locals, unless a definition
 * inside the frame may search it by name, which needs a table. `table` is the nearest table around the frame.
 */
export function openFrame(
  emitter: Emitter,
  node: FrameNode,
  receiver: Receiver,
  table = emitter.scope.table,
): EmittedScope {
  const { output } = emitter;
  const resolved = emitter.resolution.scopeOf(node);
  const outer = node.kind === "Def" ? undefined : emitter.scope;
  if (resolved.holdsDefinitions) {
    const code = output.freshName("frame");
    emitter.write(`const ${code}=newFrame(${table.code});`);
    return new EmittedScope(resolved, receiver, { code, pool: new ConstantPool(output) }, outer);
  }
  const prefix = output.freshName("v");
  const scope = new EmittedScope(resolved, receiver, table, outer, prefix);
  const declarations = Array.from(resolved.bindings.values(), (binding) => {
    const local = localName(prefix, binding.name);
    const variable = numberVariable(emitter, binding, local);
    if (variable === undefined) return `${local}=null`;
    scope.numberVariables ??= new Map();
    scope.numberVariables.set(binding, variable.storage);
    return variable.declaration;
  });
  if (declarations.length > 0) emitter.write(`let ${declarations};`);
  return scope;
}
