// Words a name that is not found. The advice is that of the error which the code would raise (report/hints/).
import type { ValueType } from "../../../analysis/model/container.js";
import { isConstantName, shownPath } from "../../../analysis/model/definition.js";
import type { Site } from "../../../analysis/model/site.js";
import type { Finding } from "../../../analysis/warnings/warning.js";
import { globalFunctionAdvice, methodAdvice, moduleFunctionAdvice } from "../../../report/hints/method-advice.js";
import { foreignNameAdvice, globalAdvice, likelyNames } from "../../../report/hints/name-not-found.js";
import { fileWithName, releaseWithName } from "../../../report/hints/other-releases.js";
import { synonymOf } from "../../../report/hints/synonyms.js";
import type { Dispatch } from "../../../runtime/dispatch/dispatch.js";
import { didYouMean, nearestNames } from "../../../runtime/errors/nearest-names.js";
import { MystType } from "../../../runtime/types/containers.js";
import { markedLine } from "../../../syntax/errors/marked-line.js";
import type { Name, Span } from "../../../syntax/tree.js";
import { cureForMethod, cureForName } from "../cures.js";
import type { Findings } from "./findings.js";

/** The hint and the fixes that offer these names, if there are any. */
export function suggest({ start, end }: Span, names: readonly string[]): Partial<Pick<Finding, "hint" | "fixes">> {
  const hint = didYouMean(names);
  return hint ? { hint, fixes: names.map((text) => ({ title: `Change to \`${text}\``, start, end, text })) } : {};
}

const joined = (...hints: (string | undefined)[]): string => [...new Set(hints)].filter(Boolean).join(" ");

/** The receivers in the library's VM that are most like these. */
function nearestBuiltIn({ lookup, library, engine }: Findings, type: ValueType): Dispatch {
  const ancestors = lookup.ancestry(type).filter(({ kind, builtIn }) => builtIn && kind === type.container.kind);
  const live = (ancestors[0] && library.liveContainer(ancestors[0].path)) ?? engine.runtime.kernel;
  return live instanceof MystType && type.side === "instance" ? live.instances : live.dispatch;
}

function otherSideAdvice({ container, side }: ValueType, name: string): string | undefined {
  if (container.kind !== "type" || !container[side === "static" ? "instance" : "static"].get(name)) return undefined;
  return side === "static"
    ? `\`${name}\` is a method of instances. Call it on one, or define it with \`defstatic\`.`
    : `\`${name}\` belongs to the type itself: write \`${shownPath(container.path)}.${name}\`.`;
}

/** For a name that is defined where the code does not look. */
function elsewhereAdvice({ lookup }: Findings, name: string): string | undefined {
  const other = lookup.index.named(name).find(({ side, kind }) => side === "static" && kind !== "head");
  return other?.owner ? `${other.owner} has it: write \`${other.owner}.${name}\`.` : undefined;
}

export function explainUndefined(findings: Findings, site: Site, name: Name): Finding {
  const { lookup, file, engine } = findings;
  const { runtime } = engine;
  const { text, start } = name;
  const isConstant = isConstantName(text);
  const message = `There is no ${isConstant ? "constant, type or module" : "variable or function"} \`${text}\`.`;
  const fallback = "Check its spelling, or `require` the file that defines it.";
  if (!findings.mayGuess) return { message, hint: fallback };

  const line = markedLine(file.source.text, start);
  const hasArguments = /\0[\w?!]+\([^)]/.test(line);
  const release =
    releaseWithName(runtime, text, nearestBuiltIn(findings, site.self), true) ?? fileWithName(runtime, text);
  const advice =
    otherSideAdvice(site.self, text) ??
    foreignNameAdvice(runtime, text, line) ??
    (hasArguments && !release ? globalFunctionAdvice(runtime, text) : undefined) ??
    elsewhereAdvice(findings, text);
  const locals = site.localsAt(start).map((binding) => binding.name);
  const visible = [...locals, ...lookup[isConstant ? "constantNames" : "bareNames"](site.self, site.container)];
  const variables = [...lookup.index.names()].filter((other) => other === `@${text}`);
  const isOwn = (other: string): boolean => locals.includes(other) || lookup.index.named(other).length > 0;
  // A name that has advice may still be a misspelling of one of the program's own.
  const nearest =
    advice || release ? nearestNames(text, visible.filter(isOwn)) : likelyNames(text, [...visible, ...variables]);
  const { hint: guess, fixes = [] } = suggest(name, nearest);
  return {
    message,
    hint: joined(advice, guess, advice?.includes("mtenv install") ? undefined : release) || fallback,
    fixes: [...cureForName(file, name, release), ...fixes],
  };
}

function containerAdvice(
  { engine: { runtime } }: Findings,
  { container }: ValueType,
  name: string,
): string | undefined {
  const path = shownPath(container.path);
  const known = container.builtIn && globalAdvice(runtime, `${path}.${name}`);
  if (known) return known;
  if (name === "new" && container.kind === "type") return `To make an instance, write \`%${path}{…}\`.`;
  return container.builtIn && moduleFunctionAdvice(runtime, path, name);
}

function fieldAdvice({ lookup }: Findings, { container, side }: ValueType, name: string): string | undefined {
  const field = name.replace(/=$/, "");
  const held = lookup.index.named(`@${field}`).find(({ owner }) => owner === container.path);
  if (side !== "instance" || held === undefined) return undefined;
  if (held.isGiven) return `A record never changes. Make a copy that differs: \`with(${field}: value)\`.`;
  const method = field === name ? `def ${field}; @${field}; end` : `def ${field}=(@${field}); end`;
  return `Instance variables are private. To reach this one from outside, add \`${method}\`.`;
}

export function explainMissingMethod(findings: Findings, types: readonly ValueType[], name: Name): Finding {
  const { lookup, file, engine } = findings;
  const { runtime } = engine;
  const [type] = types;
  const { text } = name;
  const owners = [...new Set(types.map(({ container }) => shownPath(container.path)))];
  const isType = types.length === 1 && type.side === "static" && type.container.kind === "type";
  const subject =
    owners.length > 1 ? `Neither ${owners.join(" nor ")} has a` : `${isType ? "The type " : ""}${owners[0]} has no`;
  const noun = isConstantName(text) ? "constant" : type.container.kind === "module" ? "function" : "method";
  const message = `${subject} ${noun} \`${text}\`.`;
  const fallback = "Check its spelling, and the value before it.";
  if (!findings.mayGuess) return { message, hint: fallback };

  const self = nearestBuiltIn(findings, type);
  const visible = lookup.methodNames(type).filter((other) => !lookup.method(type, other)[0][0].isPrivate);
  const synonym = synonymOf(text, visible);
  const release = releaseWithName(runtime, text, self, false);
  const advice =
    (type.side === "static" ? containerAdvice(findings, type, text) : undefined) ??
    otherSideAdvice(type, text) ??
    fieldAdvice(findings, type, text) ??
    (type.container.builtIn || !synonym ? methodAdvice(runtime, text, self) : undefined);
  const isExplained = advice !== undefined || release !== undefined;
  const nearest =
    synonym && (!advice || advice.includes(synonym)) ? [synonym] : isExplained ? [] : likelyNames(text, visible);
  // The `=` of a setter stands apart from its name.
  const { hint: guess, fixes = [] } = suggest(
    name,
    nearest.map((other) => other.replace(/(?<=\w)=$/, "")),
  );
  return {
    message,
    hint: joined(advice ?? guess, advice?.includes("mtenv install") ? undefined : release) || fallback,
    fixes: isType ? [...cureForMethod(file, name), ...fixes] : fixes,
  };
}
