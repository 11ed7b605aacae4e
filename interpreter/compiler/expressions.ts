// Hands each kind of expression to the file that compiles it.
import type { DateLiteral, DecimalLiteral, Expression, TimeLiteral } from "../syntax/tree.js";
import { compileAssignment, compileOpAssignment } from "./assignments.js";
import { compileIteration, isIteration } from "./block-calls.js";
import { compileBareCall, compileInstantiation } from "./calls.js";
import { compileCapture } from "./captures.js";
import { compileChain } from "./chains.js";
import { compileClosure, compileMatch } from "./closures.js";
import { compileImplements, compileMixin, compileModule, compileProtocol, compileRequire, compileType } from "./containers.js";
import { compileConditional, compileJump, compileLogical, compileLoop, compileRaise, compileSuffixConditional } from "./control.js";
import type { Emitter, NodeCompiler } from "./emitter.js";
import { callIntrinsic, compileInterpolation, compileList, compileMap, compileRegex, literalAtom } from "./literals.js";
import { compileMatchAssignment } from "./match-assignments.js";
import { compileDef, compileStruct } from "./methods.js";
import { compileUnary } from "./operators.js";
import { quote } from "./output.js";
import { refuseIfTooEarly } from "./too-early.js";
import { ivarCode, pathExpression, readConstant, readVariable, siteOf, variableAtom } from "./variables.js";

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

function compile(emitter: Emitter, node: Expression, target: string, isStatement: boolean): void {
  const code = atom(emitter, node);
  if (code !== undefined) return emitter.write(`${target}=${code};`);
  if (refuseIfTooEarly(emitter, node)) return;
  switch (node.kind) {
    case "Call":
      if (node.receiver) return compileChain(emitter, node, target);
      return isIteration(emitter, node) ? compileIteration(emitter, node, target) : compileBareCall(emitter, node, target);
    case "Binary":
    case "Index":
    case "ValueCall":
      return compileChain(emitter, node, target);
    case "Variable":
      return readVariable(emitter, node, target);
    case "Constant":
      return readConstant(emitter, node, target);
    case "InstanceVariable":
      return emitter.write(`${target}=${ivarCode(emitter, node.name)};`, siteOf(node));
    case "Assignment":
      return compileAssignment(emitter, node, target);
    case "OpAssignment":
      return compileOpAssignment(emitter, node, target);
    case "MatchAssignment":
      return compileMatchAssignment(emitter, node, target, isStatement);
    case "Parenthesized":
      return emitter.into(node.value, target, isStatement);
    case "Pin":
      return emitter.into(node.value, target);
    case "Documented":
      emitter.into(node.value, target, isStatement);
      return emitter.write(`document(${target},${quote(node.text)});`);
    case "Unary":
      return compileUnary(emitter, node, target);
    case "Splat":
      return emitter.call(target, `splat(${emitter.value(node.value)})`, { offset: node.start, name: "*" });
    case "Logical":
      return compileLogical(emitter, node, target);
    case "Conditional":
      return compileConditional(emitter, node, target);
    case "SuffixConditional":
      return compileSuffixConditional(emitter, node, target);
    case "Loop":
      return compileLoop(emitter, node, target);
    case "Jump":
      return compileJump(emitter, node);
    case "Raise":
      return compileRaise(emitter, node);
    case "InterpolatedString":
      return compileInterpolation(emitter, node, target);
    case "List":
      return compileList(emitter, node, target);
    case "Map":
      return compileMap(emitter, node, target);
    case "Regex":
      return compileRegex(emitter, node, target);
    case "Date":
    case "Time":
    case "Decimal":
      return compileValueObject(emitter, node, target);
    case "Instantiation":
      return compileInstantiation(emitter, node, target);
    case "Capture":
      return compileCapture(emitter, node, target);
    case "Fn":
      return compileClosure(emitter, "anonymous function", node.clauses, target);
    case "Match":
      return compileMatch(emitter, node, target);
    case "Def":
      return compileDef(emitter, node, target);
    case "Struct":
      return compileStruct(emitter, node, target);
    case "ModuleDef":
      return compileModule(emitter, node, target);
    case "TypeDef":
      return compileType(emitter, node, target);
    case "Mixin":
      return compileMixin(emitter, node, target);
    case "Implements":
      return compileImplements(emitter, node, target);
    case "ProtocolDef":
      return compileProtocol(emitter, node, target);
    case "Require":
      return compileRequire(emitter, node, target);
    default:
      throw new Error(`Cannot compile a ${node.kind} node`);
  }
}

export const NODE_COMPILER: NodeCompiler = { compile, atom };
