// `defrecord`, and the declarations of typed instance variables.

import { DeclaredNames } from "../declared-names.js";
import type { Parser } from "../parser.js";
import { labelOf } from "../pattern-variables.js";
import type { Body, Declaration, Expression, Fields, InstanceVariable, TypeDef } from "../tree.js";
import { isInBodyOf } from "./contracts.js";
import { parseConstantName, parseOwnBody } from "./definitions.js";
import { parseDefault, parseParameters } from "./parameters.js";
import { parseTypes } from "./paths.js";
import { checkpoint, endHead } from "./recovery.js";

export function parseRecord(parser: Parser): TypeDef {
  const { start } = parser;
  parser.requireFeature("records");
  parser.reread("contextualKeyword", parser.end);
  parser.open("type", "end");
  const before = checkpoint(parser);
  const name = parseConstantName(parser);
  const fields = parseFields(parser);
  if (parser.at(":")) parser.unexpected("a new line or `;`", "A record has no supertype. It can `include` modules.");
  endHead(parser, before);
  const body = parseOwnBody(parser);
  for (const statement of body.statements) checkAgainstFields(parser, undocumented(statement), fields);
  return { kind: "TypeDef", start, end: parser.previousEnd, name, fields, supertype: undefined, body };
}

function parseFields(parser: Parser): Fields {
  const { declared } = parser;
  if (!parser.at("(")) {
    parser.unexpected("`(`", "The fields follow in parentheses: `defrecord Point(x, y)`.");
    return { ...parser.missing(), kind: "Fields", parameters: [] };
  }
  const { start } = parser;
  parser.declared = new DeclaredNames();
  const { parameters, blockParameter } = parseParameters(parser, ")");
  parser.declared = declared;
  const misfit = parameters.find((field) => field.pattern || labelOf(field) === undefined) ?? blockParameter;
  if (misfit) {
    const hint = "It may have a restriction and a default, as in `size : Integer = 0`.";
    parser.report(misfit, { message: "A record's field is a plain name.", hint });
  }
  const names = parameters.map(labelOf);
  const repeat = parameters.find((field, position) => names.indexOf(labelOf(field)) < position);
  if (repeat)
    parser.report(repeat, { message: `There is already a field \`${labelOf(repeat)}\`.`, hint: "Rename one." });
  return { kind: "Fields", start, end: parser.previousEnd, parameters };
}

const undocumented = (statement: Expression): Expression =>
  statement.kind === "Documented" ? undocumented(statement.value) : statement;

function checkAgainstFields(parser: Parser, statement: Expression, { parameters }: Fields): void {
  if (statement.kind === "Def" && statement.name.text === "initialize" && statement.parameters.length > 0) {
    parser.report(statement.name, {
      message: "A record's `initialize` takes no arguments.",
      hint: "It runs once the fields are set, so read them by their names.",
    });
  }
  if (statement.kind !== "Declaration") return;
  const { variable } = statement;
  if (parameters.some((field) => `@${labelOf(field)}` === variable.name)) {
    parser.report(variable, {
      message: `\`${variable.name}\` is a field already.`,
      hint: "Restrict the field itself.",
    });
  }
}

/** The current token is an instance variable, and a `:` follows it. */
export function parseDeclaration(parser: Parser): Declaration {
  const { start, end, value: name, declared } = parser;
  parser.requireFeature("typedVariables");
  if (!isInBodyOf(parser, ["type"])) {
    parser.report(parser.span(), {
      message: "An instance variable can be declared only in the body of a `deftype` or `defrecord`.",
      hint: `To assign it, write \`${name} = value\`.`,
    });
  }
  parser.advance();
  parser.advance();
  const restriction = parseTypes(parser, false);
  // A default runs like a method, and so does not see the variables of the type's body as its own.
  parser.declared = new DeclaredNames();
  const defaultValue = parser.at("=") ? parseDefault(parser) : undefined;
  parser.declared = declared;
  const variable: InstanceVariable = { kind: "InstanceVariable", start, end, name };
  return { kind: "Declaration", start, end: parser.previousEnd, variable, restriction, defaultValue };
}

export function checkDeclaredOnce(parser: Parser, { statements }: Body): void {
  const names = new Set<string>();
  for (const statement of statements.map(undocumented)) {
    if (statement.kind !== "Declaration") continue;
    const { variable } = statement;
    if (names.has(variable.name)) {
      parser.report(variable, { message: `\`${variable.name}\` is already declared.`, hint: "Remove one of the two." });
    }
    names.add(variable.name);
  }
}
