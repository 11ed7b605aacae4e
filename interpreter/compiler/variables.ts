// Reading and assigning variables, constants and instance variables. The resolver has said which bindings each may mean.

import { declaredKey, ivarKey, reassignedConstantMessage } from "../runtime/abi.js";
import type { Constant, Expression, InstanceVariable, Name, Path, Span, Variable } from "../syntax/tree.js";
import type { Emitter } from "./emit/emitter.js";
import { quote, type TraceSite } from "./emit/output.js";
import type { Storage } from "./emit/scopes.js";
import { nilSafe } from "./emit/snippets.js";
import type { FormulaTerm } from "./fast-paths/float-formulas.js";

const siteOf = ({ name, start }: Variable | Constant | InstanceVariable): TraceSite => ({ offset: start, name });

/** Returns JavaScript that gives `read` of the first of these that has a value, or else of the last. */
const readFirst = (choices: readonly Storage[], read: (storage: Storage) => string): string =>
  choices
    .map((each, index) => (index < choices.length - 1 ? `${each.code}!==null?${read(each)}:` : read(each)))
    .join("");

const valueIn = ({ code, double }: Storage): string => (double ? `boxed(${code},${double})` : code);

/** Returns JavaScript for the value of the first of these that has one, or for `null`. */
export const firstAssigned = (choices: readonly Storage[]): string =>
  choices.length === 0 ? "null" : readFirst(choices, valueIn);

const warnsOfRead = (emitter: Emitter, name: string): boolean =>
  name.startsWith("_") && emitter.level.underscoreWarnings && !emitter.options.isLibrary;

/** True if reading the variable can neither fail nor warn. */
export const isPlainRead = (emitter: Emitter, node: Variable): boolean =>
  emitter.useOf(node).isAssigned && !warnsOfRead(emitter, node.name);

/** Reads a variable as an operand of a Float formula, if it may hold its Float unboxed. */
export function readUnboxed(emitter: Emitter, node: Variable): FormulaTerm | undefined {
  const use = emitter.useOf(node);
  if (!isPlainRead(emitter, node) || use.scope.isOpen) return undefined;
  const choices = emitter.scope.candidates(use);
  if (!choices.some(({ double }) => double)) return undefined;
  const term = { code: emitter.temporary(), double: emitter.temporary(), mayBeUnboxed: true };
  emitter.write(`${term.code}=${readFirst(choices, ({ code }) => code)};`);
  emitter.write(`${term.double}=${readFirst(choices, ({ code, double }) => double ?? `doubleOf(${code})`)};`);
  return term;
}

export function variableAtom(emitter: Emitter, node: Variable): string | undefined {
  const { scope } = emitter;
  // An open scope has no JavaScript locals, except while a pattern is matched.
  if ((scope.resolved.isOpen && !scope.pending) || warnsOfRead(emitter, node.name)) return undefined;
  return scope.soleLocal(emitter.useOf(node));
}

/** Leaves the variable's value in `target`, or `null` if it has none. */
export function readVariableOrNull(emitter: Emitter, node: Variable | Constant, target: string): void {
  const { scope } = emitter;
  const use = emitter.useOf(node);
  emitter.write(`${target}=${firstAssigned(scope.candidates(use))};`);
  if (!use.isAssigned && use.scope.readsOutward) {
    emitter.write(`if(${target}===null)${target}=readOutward(${scope.table.code},${quote(node.name)});`);
  }
  if (warnsOfRead(emitter, node.name)) {
    emitter.write(`if(${target}!==null)warnUnderscore(unit,${emitter.output.nextLine});`, siteOf(node));
  }
}

export function readVariable(emitter: Emitter, node: Variable, target: string): void {
  readVariableOrNull(emitter, node, target);
  const { isAssigned, isNilIfUnset } = emitter.useOf(node);
  if (isAssigned) return;
  if (isNilIfUnset) {
    emitter.write(`${target}??=undefined;`);
    return;
  }
  const { self, table } = emitter.scope;
  emitter.writeRaise(`notFound(${quote(node.name)},${self},${table.code})`, siteOf(node), `if(${target}===null)`);
}

/** Returns JavaScript for the ConstantCache of a name (runtime/dispatch/tables.ts). */
function constantCache({ scope: { table }, options: { dependency } }: Emitter, name: string): string {
  return table.pool.shared(`${table.code}.constant(${quote(name)}${dependency ? `,${quote(dependency)}` : ""})`);
}

/** Returns JavaScript for a constant's value. That is `null` if there is none, and then it raises if `isRequired`. */
export function constantCode(emitter: Emitter, node: Constant, isRequired: boolean): string {
  const { scope } = emitter;
  const use = emitter.useOf(node);
  const cache = constantCache(emitter, node.name);
  const lookup = `${cache}.value??${isRequired ? "constant" : "optionalConstant"}(${cache},${scope.self})`;
  return use.isBoundByFrame ? firstAssigned([...scope.candidates(use), { code: lookup, cell: undefined }]) : lookup;
}

export function readConstant(emitter: Emitter, node: Constant, target: string): void {
  emitter.writeCall(target, constantCode(emitter, node, true), siteOf(node));
}

/**
 * Returns JavaScript that reads the node's value without any effect, if the node is a name or a literal. Where the real
 * read would need a lookup or would raise, this one gives `null` or `undefined`.
 */
export function tryPureRead(emitter: Emitter, node: Expression): string | undefined {
  const { scope } = emitter;
  const atom = emitter.tryAtom(node);
  if (atom !== undefined) return atom;
  if (node.kind === "InstanceVariable") return `${nilSafe(scope.self)}.${ivarKey(node.name)}`;
  if (node.kind === "Variable" && !warnsOfRead(emitter, node.name))
    return firstAssigned(scope.candidates(emitter.useOf(node)));
  return node.kind === "Constant" && !emitter.useOf(node).isBoundByFrame
    ? `${constantCache(emitter, node.name)}.value`
    : undefined;
}

/** Returns the path `A.B.C` as the calls that it stands for. */
export function pathExpression({ names }: Path): Expression {
  const [{ text, start, end }, ...inner] = names;
  return inner.reduce<Expression>(
    (receiver, name) => ({
      kind: "Call",
      start,
      end: name.end,
      receiver,
      name,
      hasParentheses: false,
      args: [],
      block: undefined,
    }),
    { kind: "Constant", name: text, start, end },
  );
}

/**
 * Assigns the variable or parameter that is written at `name`. If `rawDouble` is given, it and `rawValue` are those of a
 * FormulaTerm.
 */
export function assignVariable(emitter: Emitter, name: Span, rawValue: string, rawDouble?: string): void {
  const value = rawDouble ? `boxed(${rawValue},${rawDouble})` : rawValue;
  const store = ({ code, cell, double }: Storage): string => {
    if (double) return `${double}=${rawDouble ?? `doubleOf(${rawValue})`},${code}=${rawValue};`;
    if (cell === undefined) return `${code}=${value};`;
    // The helper also tells the inline caches that watch the cell.
    return `${emitter.prefersShortCode ? "" : `${cell}.canStoreDirectly===true?${code}=${value}:`}assign(${cell},${value});`;
  };
  const targets = emitter.scope.targets(emitter.useOf(name));
  const attempts = targets.map((target, index) =>
    index < targets.length - 1 ? `if(${target.code}!==null)${store(target)}else ` : store(target),
  );
  emitter.write(attempts.join(""));
}

/** Returns JavaScript for the cell that a definition goes to. Every scope around a definition is a table. */
export function definitionCell(emitter: Emitter, name: Name): string {
  const { scope } = emitter;
  if (!scope.resolved.sharesAssignments) return `${scope.table.code}.cell(${quote(name.text)})`;
  const targets = scope.targets(emitter.useOf(name));
  return targets
    .map(({ code, cell }, index) => (index < targets.length - 1 ? `${code}!==null?${cell}:` : cell))
    .join("");
}

export function assignConstant(emitter: Emitter, node: Constant, value: string): void {
  const targets = emitter.scope.targets(emitter.useOf(node));
  const { code, cell } = targets[targets.length - 1];
  const failure = cell
    ? `failReassignment(${cell})`
    : `fail("NameError",${quote(reassignedConstantMessage(node.name))})`;
  emitter.writeRaise(failure, siteOf(node), `if((${firstAssigned(targets)})!==null)`);
  if (cell) emitter.write(`assignConstant(${cell},${value});`, siteOf(node));
  else emitter.write(`${code}=${value};`);
}

const ivarCode = (emitter: Emitter, name: string): string => `${emitter.scope.receiver.ivars()}.${ivarKey(name)}`;

export function readIvar(emitter: Emitter, node: InstanceVariable, target: string): void {
  emitter.write(`${target}=${emitter.scope.pendingValue(node.name) ?? ivarCode(emitter, node.name)};`, siteOf(node));
}

export function assignIvar(emitter: Emitter, node: InstanceVariable, value: string): void {
  const place = node.setsField ? `${emitter.scope.self}.${declaredKey(node.name)}` : ivarCode(emitter, node.name);
  emitter.write(`${place}=${value};`, siteOf(node));
}
