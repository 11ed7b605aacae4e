// Reading and assigning variables, constants and instance variables.

import { ivarKey, reassignedConstantMessage } from "../runtime/contract.js";
import type { Constant, Expression, InstanceVariable, Path, Variable } from "../syntax/tree.js";
import type { Emitter } from "./emit/emitter.js";
import { quote, type Site } from "./emit/output.js";
import { probed } from "./emit/probes.js";
import type { Place } from "./emit/scope.js";

const siteOf = ({ name, start }: Variable | Constant | InstanceVariable): Site => ({ offset: start, name });

/** The value of the first place that is set, or `null`. */
export function firstSet(places: readonly Place[]): string {
  if (places.length === 0) return "null";
  return places.map(({ code }, index) => (index < places.length - 1 ? `${code}!==null?${code}:` : code)).join("");
}

const warnsOfRead = (emitter: Emitter, name: string): boolean =>
  name.startsWith("_") && emitter.level.underscoreWarnings && !emitter.options.isLibrary;

export function variableAtom(emitter: Emitter, { name }: Variable): string | undefined {
  return warnsOfRead(emitter, name) ? undefined : emitter.scope.settledLocal(name);
}

/** Leaves the variable's value in `target`, or `null` if it has none. Gives whether it is sure to have one. */
export function findVariable(emitter: Emitter, node: Variable | Constant, target: string): boolean {
  const { scope } = emitter;
  const { places, isAssigned } = scope.candidates(node.name);
  emitter.write(`${target}=${firstSet(places)};`);
  if (!isAssigned && scope.options.readsOutward) {
    emitter.write(`if(${target}===null)${target}=readOutward(${scope.table.code},${quote(node.name)});`);
  }
  if (warnsOfRead(emitter, node.name)) {
    emitter.write(`if(${target}!==null)warnUnderscore(unit,${emitter.output.nextLine});`, siteOf(node));
  }
  return isAssigned;
}

export function readVariable(emitter: Emitter, node: Variable, target: string): void {
  if (findVariable(emitter, node, target)) return;
  const { self, table } = emitter.scope;
  emitter.failWith(`notFound(${quote(node.name)},${self},${table.code})`, siteOf(node), `if(${target}===null)`);
}

function constantCache({ scope: { table } }: Emitter, name: string): string {
  return table.pool.shared(`${table.code}.constant(${quote(name)})`);
}

/** The code of a constant's value. If there is none it gives `null`, with a failure pending only if `isRequired`. */
export function constantCode(emitter: Emitter, name: string, isRequired: boolean): string {
  const { scope } = emitter;
  const cache = constantCache(emitter, name);
  const lookup = `${cache}.value??${isRequired ? "constant" : "optionalConstant"}(${cache},${scope.self})`;
  if (!scope.isBoundByFrame(name)) return lookup;
  return firstSet([...scope.candidates(name).places, { code: lookup, cell: undefined }]);
}

export function readConstant(emitter: Emitter, node: Constant, target: string): void {
  emitter.call(target, constantCode(emitter, node.name, true), siteOf(node));
}

/** Code without effects that gives the node's value if that is at hand, and otherwise `null` or `undefined`. */
export function glimpse(emitter: Emitter, node: Expression): string | undefined {
  const { scope } = emitter;
  const atom = emitter.atom(node);
  if (atom !== undefined) return atom;
  if (node.kind === "InstanceVariable") return `${probed(scope.self)}.${ivarKey(node.name)}`;
  if (node.kind === "Variable" && !warnsOfRead(emitter, node.name)) return firstSet(scope.candidates(node.name).places);
  return node.kind === "Constant" && !scope.isBoundByFrame(node.name)
    ? `${constantCache(emitter, node.name)}.value`
    : undefined;
}

/** `A.B.C` as the expression that it stands for. */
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

/** Runs `act` on the first of the places that is set, or else on the last. */
function onTarget(places: readonly Place[], act: (place: Place) => string): string {
  return places
    .map((place, index) => (index < places.length - 1 ? `if(${place.code}!==null)${act(place)}else ` : act(place)))
    .join("");
}

function store(emitter: Emitter, name: string, places: readonly Place[], value: string): void {
  emitter.write(
    onTarget(places, ({ code, cell }) => {
      if (cell === undefined) return `${code}=${value};`;
      return `${emitter.wantsBrevity ? "" : `${cell}.isSettled===true?${code}=${value}:`}assign(${cell},${value});`;
    }),
  );
  emitter.scope.noteAssigned(name);
}

export function assignVariable(emitter: Emitter, name: string, value: string): void {
  store(emitter, name, emitter.scope.targets(name), value);
}

export function bindParameter(emitter: Emitter, name: string, value: string): void {
  store(emitter, name, emitter.scope.parameterTargets(name), value);
}

/** The cell that a definition of this name goes to. A frame that holds a definition is always a table. */
export function definitionCell(emitter: Emitter, name: string): string {
  const { scope } = emitter;
  if (scope.options.kind !== "closure") return `${scope.table.code}.cell(${quote(name)})`;
  const places = scope.targets(name);
  return places.map(({ code, cell }, index) => (index < places.length - 1 ? `${code}!==null?${cell}:` : cell)).join("");
}

/** Assigns the value in `target`. */
export function assignConstant(emitter: Emitter, node: Constant, target: string): void {
  const places = emitter.scope.targets(node.name);
  const message = quote(reassignedConstantMessage(node.name));
  emitter.failWith(`fail("NameError",${message})`, siteOf(node), `if((${firstSet(places)})!==null)`);
  const { code, cell } = places[places.length - 1];
  emitter.write(cell ? `assignConstant(${cell},${target});` : `${code}=${target};`);
}

const ivarCode = (emitter: Emitter, name: string): string => `${emitter.scope.options.self.ivars()}.${ivarKey(name)}`;

export function readIvar(emitter: Emitter, node: InstanceVariable, target: string): void {
  emitter.write(`${target}=${emitter.scope.pendingIvar(node.name) ?? ivarCode(emitter, node.name)};`, siteOf(node));
}

export function assignIvar(emitter: Emitter, node: InstanceVariable, value: string): void {
  emitter.write(`${ivarCode(emitter, node.name)}=${value};`, siteOf(node));
}
