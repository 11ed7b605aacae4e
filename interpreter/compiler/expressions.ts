// Hands each kind of expression to the file that compiles it.

import type { Binary, Call, DateLiteral, DecimalLiteral, Documented, Expression, TimeLiteral } from "../syntax/tree.js";
import { compileAssignment, compileOpAssignment } from "./assignments.js";
import { compileBareCall, compileInstantiation } from "./calls.js";
import { compileCapture } from "./captures.js";
import { compileChain } from "./chains.js";
import { compileClosure, compileMatch } from "./closures.js";
import {
  compileImplements,
  compileMixin,
  compileModule,
  compileProtocol,
  compileRequire,
  compileType,
} from "./containers.js";
import {
  compileConditional,
  compileJump,
  compileLogical,
  compileLoop,
  compileRaise,
  compileSuffixConditional,
} from "./control.js";
import type { Emitter } from "./emit/emitter.js";
import { quote } from "./emit/output.js";
import { compileMasked, maskedOperations } from "./fast-paths/masked-arithmetic.js";
import { compileModularArithmetic } from "./fast-paths/modular-arithmetic.js";
import { compileIteration, isIteration } from "./iteration.js";
import {
  callIntrinsic,
  compileInterpolation,
  compileList,
  compileMap,
  compileRange,
  compileRegex,
  literalAtom,
} from "./literals.js";
import { compileMatchAssignment } from "./match-assignments.js";
import { compileDeclaration, compileDef, compileStruct } from "./methods.js";
import { compileUnary } from "./operators.js";
import { raiseIfTooNew } from "./too-early.js";
import { pathExpression, readConstant, readIvar, readVariable, variableAtom } from "./variables.js";

/** Returns the node as a JavaScript name or literal, if it needs no statement to evaluate it. */
export function tryAtom(emitter: Emitter, node: Expression): string | undefined {
  let inner = node.kind === "NamedArgument" ? node.value : node;
  while (inner.kind === "Parenthesized" || inner.kind === "Pin") inner = inner.value;
  if (inner.kind === "Variable") return variableAtom(emitter, inner);
  if (inner.kind === "Self") return emitter.level.selfKeyword ? emitter.scope.self : undefined;
  return literalAtom(emitter, inner);
}

/** The library's intrinsics make the values of these literals. */
function compileValueObject(emitter: Emitter, node: DateLiteral | TimeLiteral | DecimalLiteral, target: string): void {
  const site = { offset: node.start, name: node.kind };
  if (node.kind === "Decimal") {
    callIntrinsic(
      emitter,
      "__decimal",
      [emitter.evaluate(pathExpression(node.type)), quote(node.digits)],
      target,
      site,
    );
    return;
  }
  const clock = node.kind === "Time" ? [node.hour, node.minute, node.second, node.nanosecond, node.offset] : [];
  const fields = [node.year, node.month, node.day, ...clock].map(String);
  callIntrinsic(emitter, node.kind === "Time" ? "__time" : "__date", fields, target, site);
}

function compileBinary(emitter: Emitter, node: Binary, target: string): void {
  if (!compileModularArithmetic(emitter, node, target)) compileChain(emitter, node, target);
}

function compileCall(emitter: Emitter, node: Call, target: string): void {
  const masked = maskedOperations(emitter, node);
  if (masked) compileMasked(emitter, masked, target);
  else if (node.receiver) compileChain(emitter, node, target);
  else if (isIteration(emitter, node)) compileIteration(emitter, node, target);
  else compileBareCall(emitter, node, target);
}

function compileDocumented(emitter: Emitter, node: Documented, target: string, isStatement: boolean): void {
  emitter.compileInto(node.value, target, isStatement);
  emitter.write(`document(${target},${quote(node.text)});`);
}

type Compile<Node> = (emitter: Emitter, node: Node, target: string, isStatement: boolean) => void;

/** These kinds are always atoms, or raise as too new for the release, or occur only in a tree with errors or in a call. */
type KindWithoutCode =
  | "Nil"
  | "Boolean"
  | "Integer"
  | "Float"
  | "String"
  | "Symbol"
  | "MagicConstant"
  | "Self"
  | "Missing"
  | "Alternatives"
  | "DoubleSplat";

const COMPILERS: {
  [Kind in Exclude<Expression["kind"], KindWithoutCode>]: Compile<Extract<Expression, { kind: Kind }>>;
} = {
  Call: compileCall,
  Binary: compileBinary,
  Index: (emitter, node, target) => compileChain(emitter, node, target),
  ValueCall: (emitter, node, target) => compileChain(emitter, node, target),
  Variable: readVariable,
  Constant: readConstant,
  InstanceVariable: readIvar,
  Assignment: compileAssignment,
  OpAssignment: compileOpAssignment,
  MatchAssignment: compileMatchAssignment,
  Parenthesized: (emitter, node, target, isStatement) => emitter.compileInto(node.value, target, isStatement),
  Pin: (emitter, node, target) => emitter.compileInto(node.value, target),
  NamedArgument: (emitter, node, target) => emitter.compileInto(node.value, target),
  Documented: compileDocumented,
  Unary: compileUnary,
  Splat: (emitter, { value, start }, target) => emitter.writeSplat(target, emitter.evaluate(value), start),
  Logical: compileLogical,
  Conditional: compileConditional,
  SuffixConditional: compileSuffixConditional,
  Loop: compileLoop,
  Jump: compileJump,
  Raise: compileRaise,
  InterpolatedString: compileInterpolation,
  List: compileList,
  Map: compileMap,
  Range: compileRange,
  Regex: compileRegex,
  Date: compileValueObject,
  Time: compileValueObject,
  Decimal: compileValueObject,
  Instantiation: compileInstantiation,
  Capture: compileCapture,
  Fn: (emitter, node, target) => compileClosure(emitter, "anonymous function", node.clauses, target),
  Match: compileMatch,
  Def: compileDef,
  Struct: compileStruct,
  Declaration: compileDeclaration,
  ModuleDef: compileModule,
  TypeDef: compileType,
  Mixin: compileMixin,
  Implements: compileImplements,
  ProtocolDef: compileProtocol,
  Require: compileRequire,
};

export function compileExpression(emitter: Emitter, node: Expression, target: string, isStatement: boolean): void {
  const code = tryAtom(emitter, node);
  if (code !== undefined) emitter.write(`${target}=${code};`);
  else if (!raiseIfTooNew(emitter, node)) {
    (COMPILERS[node.kind as keyof typeof COMPILERS] as Compile<Expression>)(emitter, node, target, isStatement);
  }
}
