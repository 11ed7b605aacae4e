// What compiled code and the runtime agree on: the helpers' names, the calling convention and the names of properties.
// This is the only runtime file that the compiler imports.

/**
 * The helpers, which are the runtime's functions and objects that compiled code can name. The first three belong to one
 * file (units/loaded-unit.ts), and the rest to the VM (helpers/). No name may end in a digit, because the names that
 * the compiler invents do.
 */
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
  "ensures",
  "failMatch",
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
 * A call passes `self` and then a *payload*: the block if there is one, then the arguments. More arguments than this
 * travel as one array, so that no call can reach V8's limit on their number.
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

/** The shape of a call whose argument count is known only at run time. Its payload is `(argumentArray, block)`. */
export const SPREAD: Shape = -1;

/** How many arguments a clause takes, and whether it needs (true), refuses (false) or ignores a block. */
export interface Arity {
  readonly min: number;
  readonly max: number;
  readonly block: boolean | undefined;
}

/** What is known of a `def` before its body is compiled. */
export interface ClauseHead extends Arity {
  readonly name: string;
  readonly offset: number;
  /**
   * The parameters as text. It is given only in the REPL, where a later clause with the same text replaces this one.
   */
  readonly signature?: string | undefined;
}

/** A `def` that is compiled when it is first called. `compile` returns the text of its ClauseFactory. */
export interface DeferredClause extends ClauseHead {
  readonly isStatic: boolean;
  compile(): string;
}

/** The kinds of result that a Dispatch caches, each with the letter that starts its keys. */
const SLOT_KINDS = { method: "m", bare: "b", initializer: "n", layout: "l", cell: "c", typeTest: "t" } as const;

export type SlotKind = keyof typeof SLOT_KINDS;

/** Escapes a Myst name so that it can end a JavaScript identifier. `unmangle` reverses it. */
export function mangle(name: string): string {
  return /^\w*$/.test(name) ? name : name.replace(/\W/g, (character) => `$${character.charCodeAt(0).toString(16)}$`);
}

export function unmangle(text: string): string {
  return text.replace(/\$([0-9a-f]+)\$/g, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)));
}

/** Returns the property under which a lookup is cached on the receiver's prototype, such as `m2_push`. */
export function slotKey(kind: SlotKind, name: string, shape: Shape): string {
  return `${SLOT_KINDS[kind]}${shape === SPREAD ? "s" : shape}_${mangle(name)}`;
}

export function parseSlotKey(key: string): { name: string; shape: Shape } {
  const separator = key.indexOf("_");
  const shape = key[1] === "s" ? SPREAD : Number(key.slice(1, separator));
  return { name: unmangle(key.slice(separator + 1)), shape };
}

export const IVAR_PREFIX = "i_";

/** Returns the property that holds an instance variable: `@size` is `i_size`. */
export const ivarKey = (name: string): `i_${string}` => `${IVAR_PREFIX}${mangle(name.slice(1))}`;

/**
 * Each compiled function is named for its file and for the emitted line on which it starts. A frame of V8's stack can
 * then be traced to its Myst source, even if the text was embedded in a larger script or copied.
 */
export const functionName = (unitKey: string, line: number): string => `$${unitKey}$${line}`;

export function parseFunctionName(name: string): { unitKey: string; line: number } | undefined {
  const parts = /^\$(\w+)\$(\d+)$/.exec(name);
  return parts ? { unitKey: parts[1], line: Number(parts[2]) } : undefined;
}

/**
 * A file's trace sites, in parallel arrays. Each is an emitted line that can call or fail, with its offset in the
 * source and the name that a trace shows.
 */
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

/** A method that a protocol requires. */
export interface MethodHead {
  readonly name: string;
  readonly count: number;
  readonly hasBlock: boolean;
}

/** The static check and the runtime share this message. `place` is `FILE:LINE`. */
export function brokenContractMessage(type: string, protocol: string, head: MethodHead, place: string): string {
  const takes = `${head.count} argument${head.count === 1 ? "" : "s"}${head.hasBlock ? " and a block" : ""}`;
  return `${type} does not implement ${protocol}, as ${place} demands: it has no method \`${head.name}\` that takes ${takes}`;
}

export const reassignedConstantMessage = (name: string): string => `Re-assignment to constant value ${name}.`;
