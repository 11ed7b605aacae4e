import { DeclaredNames } from "../declared-names.js";
import { closeBody } from "../errors/unclosed.js";
import type { Parser } from "../parser.js";
import type { Body, Def, ModuleDef, Name, TypeDef } from "../tree.js";
import { parseGuard, parseGuarded } from "./blocks.js";
import { parseMethodName } from "./calls.js";
import { parseSignature } from "./parameters.js";
import { parsePathOrPin } from "./paths.js";
import { hasSuffix } from "./patterns.js";
import { isLogical, joinsPatterns } from "./precedence.js";
import { checkDeclaredOnce } from "./records.js";
import { checkpoint, endHead } from "./recovery.js";
import { parseBody } from "./statements.js";

export function parseDef(parser: Parser): Def {
  const { start, declared } = parser;
  const isStatic = parser.kind === "defstatic";
  parser.open("guarded", "end");
  const before = checkpoint(parser);
  parser.declared = new DeclaredNames();
  const name = parseDefName(parser);
  if (parser.level.definitionNameCheck && declared.has(name.text)) {
    const hint = "Variables and functions share their names, so rename one of the two.";
    parser.report(name, { message: `\`${name.text}\` is already the name of a variable here.`, hint });
  }
  const { parameterList, parameters, blockParameter, returnType } = parseSignature(parser);
  const guard = parseGuard(parser);
  endHead(parser, before);
  const { body, rescues, ensureKeyword, ensure } = parseGuarded(parser);
  parser.declared = declared;
  const end = parser.previousEnd;
  return {
    kind: "Def",
    start,
    end,
    isStatic,
    isPrivate: false,
    name,
    parameterList,
    parameters,
    blockParameter,
    returnType,
    guard,
    body,
    rescues,
    ensureKeyword,
    ensure,
  };
}

/** The current token is the word `private`, and `def` or `defstatic` follows it. */
export function parsePrivateDef(parser: Parser): Def {
  const { start } = parser;
  parser.requireFeature("privateMethods");
  parser.reread("contextualKeyword", parser.end);
  parser.advance();
  const def = parseDef(parser);
  const { text } = def.name;
  if (text === "initialize" || /^\W/.test(text)) {
    parser.report(def.name, {
      message: `\`${text}\` cannot be private, since it is never called by a bare name.`,
      hint: "Leave `private` out.",
    });
  }
  return { ...def, start, isPrivate: true };
}

export function parseDefName(parser: Parser): Name {
  const { start, kind } = parser;
  if (kind === "name" && parser.text[parser.end] !== "=") return parser.takeName();
  if (kind === "[" && parser.text[parser.end] === "]") {
    parser.advance();
    parser.advance();
    if (parser.isTight()) parser.accept("=");
    parser.requireFeature("operatorDefinitions", parser.spanFrom(start));
  } else if (kind === "!" || kind === "=:") {
    parser.requireFeature(kind === "!" ? "notDefinition" : "matchers");
    parser.advance();
  } else if (parser.text.startsWith("**", start)) {
    parser.reread("**", start + 2);
    parser.requireFeature("powerOperator");
    parser.advance();
  } else if (parser.traits.infix && !isLogical(kind) && !joinsPatterns(kind)) {
    parser.requireFeature("operatorDefinitions");
    parser.advance();
  } else {
    parseWordName(parser);
    if (parser.previousEnd <= start) return parser.missingName();
  }
  return { text: parser.text.slice(start, parser.previousEnd), start, end: parser.previousEnd };
}

function parseWordName(parser: Parser): void {
  if (parser.at("constant")) parser.unexpected("a method's name", "Such a name starts with a small letter or `_`.");
  if (parser.at("self"))
    parser.unexpected("a method's name", "For a method of the type itself, write `defstatic name`.");
  const name = parseMethodName(parser);
  if (!parser.at("=") || !parser.isTight()) return;
  if (hasSuffix(name.text))
    parser.fail(parser.span(), { message: "A setter's name cannot have `?` or `!` before its `=`." });
  parser.requireFeature("operatorDefinitions");
  parser.advance();
}

export function parseModule(parser: Parser): ModuleDef {
  const { start } = parser;
  parser.open("module", "end");
  const before = checkpoint(parser);
  const name = parseConstantName(parser);
  endHead(parser, before);
  const body = parseOwnBody(parser);
  return { kind: "ModuleDef", start, end: parser.previousEnd, name, body };
}

export function parseType(parser: Parser): TypeDef {
  const { start } = parser;
  parser.open("type", "end");
  const before = checkpoint(parser);
  const name = parseConstantName(parser);
  if (parser.at("<")) parser.unexpected("`:`", `A supertype follows a colon: \`deftype ${name.text} : Base\`.`);
  let supertype: TypeDef["supertype"];
  if (parser.at(":")) {
    parser.requireFeature("supertypes");
    parser.advance();
    supertype = parsePathOrPin(parser);
  }
  endHead(parser, before);
  const body = parseOwnBody(parser);
  return { kind: "TypeDef", start, end: parser.previousEnd, name, fields: undefined, supertype, body };
}

export function parseConstantName(parser: Parser): Name {
  if (!parser.at("constant")) {
    parser.unexpected("a name that starts with a capital letter");
    return parser.missingName();
  }
  const name = parser.takeName();
  if (parser.at(".")) parser.unexpected("a new line or `;`", `Reopen \`${name.text}\`, and define it inside.`);
  return name;
}

export function parseOwnBody(parser: Parser): Body {
  const { declared } = parser;
  parser.declared = new DeclaredNames();
  const body = parseBody(parser);
  parser.declared = declared;
  closeBody(parser);
  checkDeclaredOnce(parser, body);
  return body;
}
