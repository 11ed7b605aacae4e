// All that compiled code and the runtime agree on. It is the only runtime file that the compiler imports.

/** What compiled code may name. The first three belong to its file, the rest to the VM (helpers/). */
export const HELPER_NAMES = [
  "unit",
  "unwind",
  "orThrow",
  // Calls
  "empty",
  "cacheOf",
  "miss",
  "missBare",
  "missSuper",
  "missCallinfo",
  "missInitialize",
  "missLayout",
  "blockSite",
  "knownResult",
  "entryReturning",
  "intrinsic",
  "captureMethod",
  "captureBare",
  "captureValue",
  "Closure",
  "failNoClause",
  "unpack",
  "callerSite",
  // Signals
  "signals",
  "raise",
  "fail",
  "breakWith",
  "caught",
  "causeOf",
  // Operators
  "isInt",
  "isSafe",
  "isFloat",
  "isPlainResult",
  "doubleOf",
  "boxed",
  "add",
  "subtract",
  "multiply",
  "divide",
  "modulo",
  "productModulo",
  "sumModulo",
  "less",
  "lessOrEqual",
  "greater",
  "greaterOrEqual",
  "equal",
  "unequal",
  "negate",
  "not",
  "overrides",
  "expectOperator",
  // Values
  "List",
  "newMap",
  "symbol",
  "float",
  "integer",
  "string",
  "text",
  "concat",
  "splat",
  "appendAll",
  "ivarHolder",
  "notAType",
  // Scopes
  "newFrame",
  "assign",
  "assignConstant",
  "readOutward",
  "notFound",
  "constant",
  "optionalConstant",
  "warnUnderscore",
  // Patterns
  "same",
  "matches",
  "missTypeTest",
  "hasLayout",
  "builtinTypes",
  // Definitions
  "define",
  "defineStatic",
  "defineRun",
  "defineLayout",
  "defineProtocol",
  "openType",
  "openModule",
  "enterBody",
  "finishBody",
  "leaveBody",
  "include",
  "extend",
  "implement",
  "requireFile",
  "document",
] as const;

export type HelperName = (typeof HELPER_NAMES)[number];

/**
 * A call passes a *payload*: its block if it has one, then its arguments. Past this many, the arguments
 * travel as one array, so that the host's own limit never shows.
 */
export const MAX_DIRECT_ARGUMENTS = 8;

/** A call's argument count and whether it has a block, in one number. */
export type Shape = number;

export const shapeOf = (count: number, hasBlock: boolean): Shape => count * 2 + (hasBlock ? 1 : 0);
export const countOf = (shape: Shape): number => shape >> 1;
export const hasBlock = (shape: Shape): boolean => (shape & 1) === 1;

export const NO_ARGUMENTS = shapeOf(0, false);
export const ONE_ARGUMENT = shapeOf(1, false);
export const TWO_ARGUMENTS = shapeOf(2, false);

/** The shape of a call whose count is known only when it runs. Its payload is `(argumentArray, block)`. */
export const SPREAD: Shape = -1;

/** How many arguments a clause takes, and whether it needs (true), refuses (false) or ignores a block. */
export interface Arity {
  readonly min: number;
  readonly max: number;
  readonly block: boolean | undefined;
}

/** What is known of a `def` without its code. */
export interface ClauseHead extends Arity {
  readonly name: string;
  readonly offset: number;
  /** The parameters as written, where a later clause with the same ones replaces this one. */
  readonly signature?: string | undefined;
}

/** A `def` whose code is compiled when it is first called. `compile` gives the text of a Link (units.ts). */
export interface DeferredClause extends ClauseHead {
  readonly isStatic: boolean;
  compile(): string;
}

/** The kinds of lookup that a type caches, each as the first letter of its keys. */
const SLOT_KINDS = { method: "m", bare: "b", initializer: "n", layout: "l", cell: "c", typeTest: "t" } as const;

export type SlotKind = keyof typeof SLOT_KINDS;

/** Turns any Myst name into the tail of a JavaScript identifier, reversibly. */
export function mangle(name: string): string {
  return /^\w*$/.test(name) ? name : name.replace(/\W/g, (character) => `$${character.charCodeAt(0).toString(16)}$`);
}

export function unmangle(text: string): string {
  return text.replace(/\$([0-9a-f]+)\$/g, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)));
}

/** The property under which a lookup is cached on the receiver's prototype, such as `m2_push`. */
export function slotKey(kind: SlotKind, name: string, shape: Shape): string {
  return `${SLOT_KINDS[kind]}${shape === SPREAD ? "s" : shape}_${mangle(name)}`;
}

export function parseSlotKey(key: string): { name: string; shape: Shape } {
  const separator = key.indexOf("_");
  const shape = key[1] === "s" ? SPREAD : Number(key.slice(1, separator));
  return { name: unmangle(key.slice(separator + 1)), shape };
}

export const IVAR_PREFIX = "i_";

/** The property that holds an instance variable: `@size` is `i_size`. */
export const ivarKey = (name: string): `i_${string}` => `${IVAR_PREFIX}${mangle(name.slice(1))}`;

/**
 * Each compiled function is named for its file and for the line of emitted text on which it starts. That lets
 * a V8 stack frame be traced to its Myst source wherever the text was embedded or copied.
 */
export const functionName = (unitKey: string, line: number): string => `$${unitKey}$${line}`;

export function parseFunctionName(name: string): { unitKey: string; line: number } | undefined {
  const parts = /^\$(\w+)\$(\d+)$/.exec(name);
  return parts ? { unitKey: parts[1], line: Number(parts[2]) } : undefined;
}

/** For each line of emitted text that can call or fail: its offset in the source, and the callee's name. */
export interface SiteTable {
  readonly lines: readonly number[];
  readonly offsets: readonly number[];
  readonly names: readonly string[];
}

export type ErrorKind =
  | "Error"
  | "NameError"
  | "NoClauseError"
  | "MatchError"
  | "TypeError"
  | "ArgumentError"
  | "RangeError"
  | "DivideByZero"
  | "IOError"
  | "FileNotFound"
  | "ParseError"
  | "ProtocolError"
  | "StackOverflow";

export interface MethodHead {
  readonly name: string;
  readonly count: number;
  readonly hasBlock: boolean;
}

/** The same words whether the source proves it or the running program does. `place` is `FILE:LINE`. */
export function brokenContractMessage(type: string, protocol: string, head: MethodHead, place: string): string {
  const takes = `${head.count} argument${head.count === 1 ? "" : "s"}${head.hasBlock ? " and a block" : ""}`;
  return `${type} does not implement ${protocol}, as ${place} demands: it has no method \`${head.name}\` that takes ${takes}`;
}

export const reassignedConstantMessage = (name: string): string => `Re-assignment to constant value ${name}.`;
