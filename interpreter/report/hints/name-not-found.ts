// The hints for a NameError.
import type { Dispatch } from "../../runtime/dispatch/dispatch.js";
import { visibleNames } from "../../runtime/dispatch/lookup.js";
import { didYouMean, nearestNames } from "../../runtime/errors/nearest-names.js";
import type { FailureSubject } from "../../runtime/errors/signals.js";
import type { Runtime } from "../../runtime/runtime.js";
import { Container, MystType } from "../../runtime/types/containers.js";
import { adviceForName, adviceText } from "../../syntax/errors/advice.js";
import { hintForWord } from "../../syntax/errors/foreign-words.js";
import { commonAdvice, SYMBOL_AFTER_EQUALS } from "../../syntax/errors/habits.js";
import { markedLine } from "../../syntax/errors/marked-line.js";
import { type Spot, treeOf } from "../sources.js";
import { foreignGlobals, typeCalls } from "./foreign-globals.js";
import { definedNames, laterDefinition, localNames } from "./local-names.js";
import { fieldAdvice, globalFunctionAdvice, methodAdvice, moduleFunctionAdvice } from "./method-advice.js";
import { fileWithName, isBuiltIn, releaseWithName } from "./other-releases.js";
import { misspeltSynonymOf, synonymOf } from "./synonyms.js";

type Subject = Extract<FailureSubject, { kind: "name" }>;

const lineAt = (spot: Spot | undefined): string => (spot ? markedLine(spot.source.text, spot.start) : "");

export const globalAdvice = ({ level }: Runtime, key: string): string | undefined =>
  adviceForName(foreignGlobals(), key, level.version);

/** Returns the advice for an instance method that was called on its type, or a static one called on an instance. */
function otherSideAdvice(name: string, { kind, owner }: Dispatch): string | undefined {
  if (!(owner instanceof MystType)) return undefined;
  const otherSide = kind === "type" ? owner.instances : owner.dispatch;
  if (!otherSide.table.names().includes(name)) return undefined;
  return kind === "type"
    ? `\`${name}\` is a method of instances. Call it on one, or define it with \`defstatic\`.`
    : `\`${name}\` belongs to the type itself: write \`${owner.name}.${name}\`.`;
}

/** Returns the advice for a type that stands where an instance was meant, as after `Point(1, 2)`. */
function typeCallAdvice(runtime: Runtime, type: MystType, spot: Spot | undefined): string | undefined {
  if (!spot || !new RegExp(`\\b${type.name}\\(`).test(spot.source.text)) return undefined;
  const conversion = isBuiltIn(runtime, type) && adviceForName(typeCalls(), type.name, runtime.level.version);
  const cure = conversion || `To make an instance, write \`%${type.name}{…}\`.`;
  return `\`${type.name}(…)\` gives the type itself, and skips the arguments. ${cure}`;
}

function containerAdvice(runtime: Runtime, name: string, owner: Container, spot: Spot | undefined): string | undefined {
  const isLibrary = isBuiltIn(runtime, owner);
  const known = isLibrary ? globalAdvice(runtime, `${owner.name}.${name}`) : undefined;
  if (known || !(owner instanceof MystType))
    return known ?? moduleFunctionAdvice(runtime, isLibrary ? owner.name : "", name);
  // The type is named as the source does, with its path.
  const path = /((?:[A-Z]\w*\.)*[A-Z]\w*)\.\0/.exec(lineAt(spot))?.[1];
  if (name === "new") return `To make an instance, write \`%${path ?? owner.name}{…}\`.`;
  if (path === undefined) return typeCallAdvice(runtime, owner, spot);
  return isLibrary ? moduleFunctionAdvice(runtime, owner.name, name) : undefined;
}

/** In `value?.name`, the `?` becomes part of the name before it. */
function optionalChainAdvice(
  { level }: Runtime,
  name: string,
  line: string,
  visible: readonly string[],
): string | undefined {
  const isChain = name.endsWith("?") && line.includes(`\0${name}.`) && visible.includes(name.slice(0, -1));
  return isChain
    ? adviceText(["There is no `?.`: the `?` belongs to the name.", ...commonAdvice().safeCalls], level.version)
    : undefined;
}

/** Tells which release has the name, unless the advice has already said what to install. */
const unlessSaid = (release: string | undefined, advice: string | undefined): string | undefined =>
  advice?.includes("mtenv install") ? undefined : release;

/** Returns the visible names of which this one, or its like in another language, may be a misspelling. */
export function likelyNames(name: string, visible: readonly string[]): string[] {
  const nearest = nearestNames(name, visible);
  const synonym = nearest.length === 0 ? misspeltSynonymOf(name, visible) : undefined;
  return synonym ? [synonym] : nearest;
}

const guess = (name: string, visible: readonly string[]): string | undefined => didYouMean(likelyNames(name, visible));

function methodHints(runtime: Runtime, { name, receiver }: Subject, spot: Spot | undefined): (string | undefined)[] {
  const self = runtime.builtins.dispatchOf(receiver);
  const release = releaseWithName(runtime, name, self, false);
  const onNil = receiver === undefined && !release ? `The value that \`${name}\` is called on is \`nil\`.` : undefined;
  const visible = visibleNames(runtime, self);
  const field = fieldAdvice(runtime, name, receiver);
  const advice =
    optionalChainAdvice(runtime, name, lineAt(spot), visible) ??
    (receiver instanceof Container ? containerAdvice(runtime, name, receiver, spot) : undefined) ??
    otherSideAdvice(name, self) ??
    field ??
    methodAdvice(runtime, name, self);
  // A missing accessor may just be misspelt, so that advice does not replace the guess.
  const isExplained = release !== undefined || (advice !== undefined && advice !== field);
  return [onNil, advice, isExplained ? undefined : guess(name, visible), unlessSaid(release, advice)];
}

/** Returns the advice for a bare name that is a keyword, a function or a module in another language. */
export function foreignNameAdvice(runtime: Runtime, name: string, line: string): string | undefined {
  const member = /\0\w+\.(\w+[?!]?)/.exec(line)?.[1];
  const isCalled = /\0[\w?!]+\s*\(/.test(line);
  // Anywhere else, a word such as `from` or `val` is more likely a variable that has no value yet.
  const isUsedAsKeyword = /\0[\w?!]+\s*([({]|do\b)|(^|;)\s*\0[\w?!]+\s*($|[;#[])/.test(line);
  return (
    (member && (globalAdvice(runtime, `${name}.${member}`) ?? moduleFunctionAdvice(runtime, name, member))) ??
    (isCalled ? globalAdvice(runtime, `${name}()`) : undefined) ??
    globalAdvice(runtime, name) ??
    (isUsedAsKeyword ? hintForWord(name, runtime.level.version) : undefined)
  );
}

function bareHints(
  runtime: Runtime,
  { name, receiver, scope }: Subject,
  spot: Spot | undefined,
): (string | undefined)[] {
  const tree = spot && treeOf(runtime, spot.file);
  const later = tree && laterDefinition(tree, spot, name);
  if (later) {
    const line = spot.source.lineAt(later.start);
    return [`\`${name}\` is defined on line ${line}, which has not run yet. Move the definition up.`];
  }
  const line = lineAt(spot);
  const self = runtime.builtins.dispatchOf(receiver);
  const locals = tree ? localNames(tree, spot) : [];
  const visible = [...locals, ...visibleNames(runtime, self, scope)];
  const release = releaseWithName(runtime, name, self, true) ?? fileWithName(runtime, name);
  const synonym = self.kind === "instance" ? synonymOf(name, visibleNames(runtime, self)) : undefined;
  const hasArguments = /\0[\w?!]+\([^)]/.test(line);
  const advice =
    optionalChainAdvice(runtime, name, line, visible) ??
    otherSideAdvice(name, self) ??
    foreignNameAdvice(runtime, name, line) ??
    (synonym && didYouMean([synonym])) ??
    (hasArguments && !release ? globalFunctionAdvice(runtime, name) : undefined);
  // A name that has advice may still be a misspelling of one of the program's own.
  const own = [...(hasArguments ? [] : locals), ...(tree ? definedNames(tree) : [])];
  const nearest = advice
    ? didYouMean(
        nearestNames(
          name,
          visible.filter((other) => own.includes(other)),
        ),
      )
    : guess(name, visible);
  const asSymbol = line.includes("=:\0") ? SYMBOL_AFTER_EQUALS : undefined;
  return [asSymbol, advice, nearest, unlessSaid(release, advice)];
}

export function nameHints(runtime: Runtime, subject: Subject, spot: Spot | undefined): string[] {
  const hints = subject.scope ? bareHints(runtime, subject, spot) : methodHints(runtime, subject, spot);
  return [...new Set(hints)].filter((hint) => hint !== undefined);
}
