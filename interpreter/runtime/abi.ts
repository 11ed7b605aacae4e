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
  "missBreakpoint",
  "missOrNil",
  "missInitialize",
  "missLayout",
  "missNativeTest",
  "blockSite",
  "knownResult",
  "entryReturning",
  "failRecordCall",
  "intrinsic",
  "captureMethod",
  "captureBare",
  "captureValue",
  "Closure",
  "failNoClause",
  "rejectArguments",
  "namedSite",
  "spreadNames",
  "spreadWithNames",
  "callOnFirst",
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
  "imul",
  "integers",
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
  "mapOf",
  "newRange",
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
  "failReassignment",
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
  "isWithin",
  "builtinTypes",
  // Definitions
  "define",
  "defineStatic",
  "defineRun",
  "defineLayout",
  "defineProtocol",
  "defineRecord",
  "declareVariable",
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

/**
 * The shape of a call whose argument count is known only at run time. Its payload is `(argumentArray, block)`, and
 * then a Map of the named arguments if it has any.
 */
export const SPREAD: Shape = -1;

/** The shape of a call whose last arguments have these names. */
export interface NamedShape {
  readonly shape: Shape;
  readonly names: readonly string[];
}

/**
 * Named arguments reach a clause *arranged*: as one value for each parameter, with `null` for a default, a List for a
 * splat and a Map for `**rest`. The count in such a call's shape is this, which no real count reaches, plus the number
 * of the one clause to try. The values travel as one array only if the clause's `max` is above MAX_DIRECT_ARGUMENTS.
 */
export const ARRANGED = 2 ** 28;

export const arrangedShape = (clause: number, withBlock: boolean): Shape => shapeOf(ARRANGED + clause, withBlock);

/**
 * A clause's parameters as named arguments see them, with commas between them. Each is `*`, `**`, or a name, which is
 * `?` for a bare pattern. After a name, `=` marks a default, and `:` a default that is given only by name.
 */
export type Labels = string;

/** How many arguments a clause takes, and whether it needs (true), refuses (false) or ignores a block. */
export interface Arity {
  readonly min: number;
  readonly max: number;
  readonly block: boolean | undefined;
  /** Without these, a clause takes no named arguments. */
  readonly labels?: Labels | undefined;
}

/** What is known of a `def` before its body is compiled. */
export interface ClauseHead extends Arity {
  readonly name: string;
  readonly offset: number;
  readonly isPrivate: boolean;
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

/**
 * The kinds of result that a Dispatch caches, each with the letter that starts its keys. "own" is a method that is
 * called on the word `self`, and so may be private.
 */
const SLOT_KINDS = {
  method: "m",
  own: "o",
  bare: "b",
  initializer: "n",
  layout: "l",
  cell: "c",
  typeTest: "t",
  nativeTest: "v",
} as const;

export type SlotKind = keyof typeof SLOT_KINDS;

/** Escapes a Myst name so that it can end a JavaScript identifier. `unmangle` reverses it. */
export function mangle(name: string): string {
  return /^\w*$/.test(name) ? name : name.replace(/\W/g, (character) => `$${character.charCodeAt(0).toString(16)}$`);
}

export function unmangle(text: string): string {
  return text.replace(/\$([0-9a-f]+)\$/g, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)));
}

/**
 * Returns the property under which a lookup is cached on the receiver's prototype, such as `m2_push`. For a call with
 * named arguments, their number follows an `n`, and they stand before the method's name. A call in a dependency's code
 * may find something else than the program's would, so its key ends with the `Dependency.id`.
 */
export function slotKey(kind: SlotKind, name: string, shape: Shape | NamedShape, dependency?: string): string {
  if (dependency !== undefined) return slotKey(kind, qualified(name, dependency), shape);
  if (typeof shape === "number") return `${SLOT_KINDS[kind]}${shape === SPREAD ? "s" : shape}_${mangle(name)}`;
  return `${SLOT_KINDS[kind]}${shape.shape}n${shape.names.length}_${mangle([...shape.names, name].join())}`;
}

/** Joins a name to the `Dependency.id` of the code that uses it, for use as a cache's key. */
export const qualified = (name: string, dependency: string | undefined): string =>
  dependency === undefined ? name : `${name}\0${dependency}`;

export function parseSlotKey(key: string): { name: string; shape: Shape | NamedShape; dependency: string | undefined } {
  const separator = key.indexOf("_");
  const [name, dependency] = unmangle(key.slice(separator + 1)).split("\0");
  if (key[1] === "s") return { name, shape: SPREAD, dependency };
  const [shape, namedCount] = key.slice(1, separator).split("n");
  if (namedCount === undefined) return { name, shape: Number(shape), dependency };
  const words = name.split(",");
  const names = words.splice(0, Number(namedCount));
  return { name: words.join(), shape: { shape: Number(shape), names }, dependency };
}

export const mayCallPrivate = (key: string): boolean => key[0] === SLOT_KINDS.own;

/**
 * How a List holds its array. An array that is shared between Lists is copied before either writes to it. A List of
 * Floats alone holds raw doubles, whole ones too, for which V8 needs no box. Storing anything else there boxes them.
 * Compiled code tests `storage < DOUBLES` for an array of Values, so the order of the numbers matters.
 */
export type ListStorage = typeof OWN_VALUES | typeof SHARED_VALUES | typeof DOUBLES;
export const OWN_VALUES = 0;
export const SHARED_VALUES = 1;
export const DOUBLES = 2;

export const IVAR_PREFIX = "i_";

/** Returns the property that holds an instance variable: `@size` is `i_size`. */
export const ivarKey = (name: string): `i_${string}` => `${IVAR_PREFIX}${mangle(name.slice(1))}`;

export const DECLARED_PREFIX = "d_";

/** Returns the property that holds a typed instance variable or a field. Its `ivarKey` is an accessor for that. */
export const declaredKey = (name: string): `d_${string}` => `${DECLARED_PREFIX}${mangle(name.slice(1))}`;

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
  | "StackOverflow"
  | "TimeoutError"
  | "Cancelled";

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
