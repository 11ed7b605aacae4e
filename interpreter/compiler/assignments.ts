// `target = value` and `target += value`, for each kind of target.
import type {
  Assignment,
  AssignmentTarget,
  Attribute,
  Expression,
  Index,
  OpAssignment,
  Variable,
} from "../syntax/tree.js";
import { asOneArgument, callMethod } from "./calls.js";
import { compileStep, formulaTerm } from "./chains.js";
import { type Emitter, evaluated, type Operand } from "./emit/emitter.js";
import { falsy, truthy } from "./emit/snippets.js";
import { type FormulaTerm, isArithmetic, isFormulaStep } from "./fast-paths/float-formulas.js";
import { isSplat } from "./literals.js";
import { applyOperator } from "./operators.js";
import { assignConstant, assignIvar, assignVariable, readVariableOrNull } from "./variables.js";

/** A target of the form `a.x` or `a[i]`, whose receiver has been evaluated. `name` is that of its getter. */
interface Accessor<Indices extends Operand = Operand> {
  readonly receiver: string;
  readonly indices: readonly Indices[];
  readonly name: string;
  readonly offset: number;
}

function accessorOf(emitter: Emitter, node: Attribute | Index): Accessor<Expression> {
  const receiver = emitter.evaluateAndKeep(node.receiver);
  if (node.kind === "Index") return { receiver, indices: node.args, name: "[]", offset: node.start };
  return { receiver, indices: [], name: node.name.text, offset: node.name.start };
}

function callSetter(
  emitter: Emitter,
  { receiver, indices, name, offset }: Accessor,
  value: Operand,
  target: string,
): void {
  callMethod(emitter, receiver, { args: [...indices, asOneArgument(value)] }, target, {
    offset,
    name: `${name}=`,
  });
}

/** Assigns `value`, and leaves the assignment's own value in `target`. */
export function assign(emitter: Emitter, node: AssignmentTarget, value: Operand, target: string): void {
  if (node.kind === "Call" || node.kind === "Index") {
    callSetter(emitter, accessorOf(emitter, node), value, target);
    return;
  }
  if (value.kind !== "Evaluated" || value.code !== target) emitter.compileInto(value, target);
  if (node.kind === "Variable") assignVariable(emitter, node, target);
  else if (node.kind === "Constant") assignConstant(emitter, node, target);
  else assignIvar(emitter, node, target);
}

/** Evaluates what an assignment will store, and leaves a Float unboxed. Returns undefined if it is no formula. */
function unboxedValue(emitter: Emitter, node: Assignment | OpAssignment, variable: Variable): FormulaTerm | undefined {
  if (node.kind === "Assignment") return formulaTerm(emitter, node.value, false);
  const { operator, value, start } = node;
  if (operator === "||" || operator === "&&" || !isArithmetic(operator)) return undefined;
  const step = { operator, left: variable, right: value, start };
  if (!isFormulaStep(emitter, step)) return undefined;
  const term = { code: emitter.temporary(), double: emitter.temporary() };
  compileStep(emitter, step, formulaTerm(emitter, variable, true), term.code, term.double);
  return term;
}

/** If the assignment is to a variable that can take a Float unboxed, this compiles it and returns true. */
function assignUnboxed(emitter: Emitter, node: Assignment | OpAssignment, target: string): boolean {
  const { scope, discarded } = emitter;
  const variable = node.target;
  if (variable.kind !== "Variable" || scope.resolved.isOpen) return false;
  const term =
    scope.targets(emitter.useOf(variable)).some(({ double }) => double) && unboxedValue(emitter, node, variable);
  if (!term) return false;
  const { code, double } = term;
  // A step that took the general path leaves no double, and without one every later step would take it too.
  if (double) emitter.write(`if(${double}!==${double})${double}=doubleOf(${code});`);
  assignVariable(emitter, variable, code, double);
  if (discarded !== node) emitter.write(`${target}=${double ? `boxed(${code},${double})` : code};`);
  return true;
}

export function compileAssignment(emitter: Emitter, node: Assignment, target: string): void {
  if (!assignUnboxed(emitter, node, target)) assign(emitter, node.target, node.value, target);
}

/** Evaluates an index once, for both the read and the write. A splat is kept as a splat of the List that it gave. */
function evaluateIndex(emitter: Emitter, index: Expression): Operand {
  const code = emitter.evaluateAndKeep(index);
  return isSplat(index) ? { kind: "EvaluatedSplat", code, start: index.start } : evaluated(code);
}

/** Leaves the target's present value in `current`, and returns a function that writes the assignment. */
function readForUpdate(
  emitter: Emitter,
  { target, operator }: OpAssignment,
  current: string,
): (value: Operand, result: string) => void {
  if (target.kind === "Call" || target.kind === "Index") {
    const written = accessorOf(emitter, target);
    const accessor = { ...written, indices: written.indices.map((index) => evaluateIndex(emitter, index)) };
    callMethod(emitter, accessor.receiver, { args: accessor.indices }, current, accessor);
    return (value, result) => callSetter(emitter, accessor, value, result);
  }
  const mayBeUnset = operator === "||" || operator === "&&";
  if (mayBeUnset && target.kind !== "InstanceVariable") readVariableOrNull(emitter, target, current);
  else emitter.compileInto(target, current);
  return (value, result) => assign(emitter, target, value, result);
}

export function compileOpAssignment(emitter: Emitter, node: OpAssignment, target: string): void {
  if (assignUnboxed(emitter, node, target)) return;
  const { operator } = node;
  const current = emitter.temporary();
  const store = readForUpdate(emitter, node, current);
  if (operator !== "||" && operator !== "&&") {
    const isSetter = node.target.kind === "Call" || node.target.kind === "Index";
    const result = isSetter ? emitter.temporary() : target;
    const step = { operator, left: evaluated(current), right: node.value, start: node.start };
    if (isFormulaStep(emitter, step)) compileStep(emitter, step, { code: current }, result);
    else applyOperator(emitter, operator, { code: current }, node.value, result, node.start);
    store(evaluated(result), target);
    return;
  }
  // A name that is not found reads as `null` here. It counts as `nil`, and `&&=` also defines it as `nil`.
  if (operator === "&&" && (node.target.kind === "Variable" || node.target.kind === "Constant")) {
    emitter.write(`if(${current}===null){`);
    store(evaluated("undefined"), current);
    emitter.write("}");
  }
  emitter.write(`if(${operator === "&&" ? truthy(current) : `${current}===null||${falsy(current)}`}){`);
  store(node.value, target);
  emitter.write(`}else ${target}=${current};`);
}
