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
import type { Emitter, NodeCompiler } from "./emit/emitter.js";
import { quote } from "./emit/output.js";
import { compileIteration, isIteration } from "./fast-paths/block-calls.js";
import { compileModularArithmetic } from "./fast-paths/modular-arithmetic.js";
import { callIntrinsic, compileInterpolation, compileList, compileMap, compileRegex, literalAtom } from "./literals.js";
import { compileMatchAssignment } from "./match-assignments.js";
import { compileDef, compileStruct } from "./methods.js";
import { compileUnary } from "./operators.js";
import { refuseIfTooEarly } from "./too-early.js";
import { pathExpression, readConstant, readIvar, readVariable, variableAtom } from "./variables.js";

function atom(emitter: Emitter, node: Expression): string | undefined {
  let inner = node;
  while (inner.kind === "Parenthesized" || inner.kind === "Pin") inner = inner.value;
  if (inner.kind === "Variable") return variableAtom(emitter, inner);
  if (inner.kind === "Self") return emitter.level.selfKeyword ? emitter.scope.self : undefined;
  return literalAtom(emitter, inner);
}

/** The library builds these. */
function compileValueObject(emitter: Emitter, node: DateLiteral | TimeLiteral | DecimalLiteral, target: string): void {
  const site = { offset: node.start, name: node.kind };
  if (node.kind === "Decimal") {
    callIntrinsic(emitter, "__decimal", [emitter.value(pathExpression(node.type)), quote(node.digits)], target, site);
    return;
  }
  const clock = node.kind === "Time" ? [node.hour, node.minute, node.second, node.offset] : [];
  const fields = [node.year, node.month, node.day, ...clock].map(String);
  callIntrinsic(emitter, node.kind === "Time" ? "__time" : "__date", fields, target, site);
}

function compileBinary(emitter: Emitter, node: Binary, target: string): void {
  if (!compileModularArithmetic(emitter, node, target)) compileChain(emitter, node, target);
}

function compileCall(emitter: Emitter, node: Call, target: string): void {
  if (node.receiver) compileChain(emitter, node, target);
  else if (isIteration(emitter, node)) compileIteration(emitter, node, target);
  else compileBareCall(emitter, node, target);
}

function compileDocumented(emitter: Emitter, node: Documented, target: string, isStatement: boolean): void {
  emitter.into(node.value, target, isStatement);
  emitter.write(`document(${target},${quote(node.text)});`);
}

type Compile<Node> = (emitter: Emitter, node: Node, target: string, isStatement: boolean) => void;

/** These are always atoms, are refused as too early, or are in no tree that runs. */
type KindWithoutCode =
  "Nil" | "Boolean" | "Integer" | "Float" | "String" | "Symbol" | "MagicConstant" | "Self" | "Missing";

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
  Parenthesized: (emitter, node, target, isStatement) => emitter.into(node.value, target, isStatement),
  Pin: (emitter, node, target) => emitter.into(node.value, target),
  Documented: compileDocumented,
  Unary: compileUnary,
  Splat: (emitter, { value, start }, target) => emitter.splat(target, emitter.value(value), start),
  Logical: compileLogical,
  Conditional: compileConditional,
  SuffixConditional: compileSuffixConditional,
  Loop: compileLoop,
  Jump: compileJump,
  Raise: compileRaise,
  InterpolatedString: compileInterpolation,
  List: compileList,
  Map: compileMap,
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
  ModuleDef: compileModule,
  TypeDef: compileType,
  Mixin: compileMixin,
  Implements: compileImplements,
  ProtocolDef: compileProtocol,
  Require: compileRequire,
};

function compile(emitter: Emitter, node: Expression, target: string, isStatement: boolean): void {
  const code = atom(emitter, node);
  if (code !== undefined) emitter.write(`${target}=${code};`);
  else if (!refuseIfTooEarly(emitter, node)) {
    (COMPILERS[node.kind as keyof typeof COMPILERS] as Compile<Expression>)(emitter, node, target, isStatement);
  }
}

export const NODE_COMPILER: NodeCompiler = { compile, atom };
