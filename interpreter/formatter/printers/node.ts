// Chooses the printer of each kind of node, and prints those that are only a few tokens in a row.
import { isUpperCase } from "../../syntax/characters.js";
import type {
  AnyNode,
  Arm,
  Body,
  DecimalLiteral,
  Expression,
  Insertion,
  Rescue,
  SetterPattern,
  SplatPattern,
} from "../../syntax/tree.js";
import type { Cursor } from "../cursor.js";
import type { Doc } from "../doc.js";
import { printAssignment } from "./assignments.js";
import { printBlock, printClauses } from "./blocks.js";
import { printArguments, printChain } from "./calls.js";
import { printCondition, printConditional, printLoop, printSuffixConditional } from "./control-flow.js";
import { printContainer, printDef, printProtocol } from "./definitions.js";
import { printEntries, printItems, printJoined } from "./items.js";
import { printOperators, printParenthesized, printPrefixed } from "./operators.js";
import { printBlockParameter, printDefault, printParameter, printSignature, printTypes } from "./parameters.js";

/** The other nodes are printed by what holds them. */
export type Printable = Exclude<AnyNode, Body | Arm | Rescue | Insertion>;

export function print(cursor: Cursor, node: Printable): Doc {
  if (cursor.start >= node.start || cursor.kind !== "(") return printBare(cursor, node);
  // The tree leaves out the parentheses around a target, as in `(a) = 1`, and around some parts of a pattern.
  return [cursor.take(), print(cursor, node), cursor.take()];
}

/** The comments of a Documented are printed like any others. */
export function undocumented(expression: Expression): Expression {
  let inner = expression;
  while (inner.kind === "Documented") inner = inner.value;
  return inner;
}

function printBare(cursor: Cursor, node: Printable): Doc {
  switch (node.kind) {
    case "Variable":
    case "InstanceVariable":
    case "Constant":
    case "Integer":
    case "Float":
    case "Nil":
    case "Boolean":
    case "Self":
    case "MagicConstant":
      return cursor.take();
    case "String":
    case "InterpolatedString":
    case "Symbol":
    case "Regex":
    case "Date":
    case "Time":
    case "Path":
    case "Missing":
      return cursor.takeVerbatim(node);
    case "Call":
    case "ValueCall":
    case "Index":
      return printChain(cursor, node);
    case "Binary":
    case "Logical":
    case "Alternatives":
    case "AlternativesPattern":
      return printOperators(cursor, node);
    case "Assignment":
    case "OpAssignment":
    case "MatchAssignment":
      return printAssignment(cursor, node);
    case "Decimal":
      return printDecimal(cursor, node);
    case "List":
    case "ListPattern":
      return printItems(cursor, node.elements, "literal");
    case "Map":
    case "MapPattern":
      return printEntries(cursor, node.entries);
    case "LayoutPattern":
      return [print(cursor, node.type), printEntries(cursor, node.entries)];
    case "Struct":
      return [cursor.take(), " ", printEntries(cursor, node.entries)];
    case "Instantiation":
      return [cursor.take(), print(cursor, node.type), printArguments(cursor, node)];
    case "NamedArgument":
      return [cursor.take(), cursor.take(), cursor.spaced(() => print(cursor, node.value))];
    case "Unary":
    case "Splat":
    case "DoubleSplat":
    case "Capture":
      return printPrefixed(cursor, node);
    case "SplatPattern":
      return printSplatPattern(cursor, node);
    case "Range":
    case "RangePattern":
      return [print(cursor, node.first), cursor.take(), print(cursor, node.last)];
    case "Pin":
      return [cursor.take(), print(cursor, node.value), cursor.take()];
    case "Parenthesized":
      return printParenthesized(cursor, node.value);
    case "ParenthesizedPattern":
      return printParenthesized(cursor, node.pattern);
    case "NamedPattern":
      return [print(cursor, node.pattern), " ", cursor.take(), cursor.spaced(() => print(cursor, node.variable))];
    case "SetterPattern":
      return printSetterPattern(cursor, node);
    case "LiteralPattern":
    case "UnmatchablePattern":
      return print(cursor, node.value);
    case "Documented":
      return print(cursor, undocumented(node));
    case "Jump":
    case "Raise":
    case "Mixin":
    case "Require":
      return node.value ? [cursor.take(), " ", print(cursor, node.value)] : cursor.take();
    case "Conditional":
      return printConditional(cursor, node);
    case "SuffixConditional":
      return printSuffixConditional(cursor, node);
    case "Loop":
      return printLoop(cursor, node);
    case "Guard":
      return [" ", printCondition(cursor, node.condition)];
    case "Def":
      return printDef(cursor, node);
    case "Block":
      return printBlock(cursor, node);
    case "Fn":
    case "Match":
      return printClauses(cursor, node);
    case "ModuleDef":
    case "TypeDef":
      return printContainer(cursor, node);
    case "ProtocolDef":
      return printProtocol(cursor, node);
    case "ProtocolHead":
      return [cursor.take(), " ", cursor.takeVerbatim(node.name), printSignature(cursor, node)];
    case "Implements":
      return [cursor.take(), " ", printJoined(cursor, node.protocols, "")];
    case "Declaration":
      return [cursor.take(), print(cursor, node.restriction), printDefault(cursor, node.defaultValue)];
    case "Fields":
      return printItems(cursor, node.parameters, "parameters");
    case "Parameter":
      return printParameter(cursor, node);
    case "BlockParameter":
      return printBlockParameter(cursor, node);
    case "Types":
      return printTypes(cursor, node);
  }
}

function printDecimal(cursor: Cursor, { type }: DecimalLiteral): Doc {
  const sign = cursor.kind === "-" ? cursor.take() : "";
  return [sign, cursor.take(), " ", print(cursor, type)];
}

/** Its span includes any parentheses around it. */
function printSplatPattern(cursor: Cursor, node: SplatPattern): Doc {
  if (cursor.kind === "(") return [cursor.take(), printSplatPattern(cursor, node), cursor.take()];
  return [cursor.take(), print(cursor, node.pattern)];
}

/** `A .B` calls a setter. Without its blank, it would be a path. */
function printSetterPattern(cursor: Cursor, { target }: SetterPattern): Doc {
  const mayBePath = target.kind === "Call" && isUpperCase(target.name.text.charCodeAt(0));
  return mayBePath ? cursor.takeVerbatim(target) : print(cursor, target);
}
