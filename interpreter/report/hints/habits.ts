// Names that people bring from Ruby and other languages.
import { nearestNames } from "./nearest-names.js";

/** Maps another language's method to those of Myst that do the same. One is suggested only if the receiver has it. */
const SYNONYMS: Readonly<Record<string, string>> = {
  length: "size",
  len: "size",
  count: "size",
  "include?": "includes? has_key?",
  "member?": "includes? has_key?",
  "contains?": "includes? has_key?",
  "key?": "has_key?",
  "start_with?": "starts_with?",
  "end_with?": "ends_with?",
  "exist?": "exists?",
  "kind_of?": "is_a?",
  "instance_of?": "is_a?",
  class: "type",
  to_a: "to_list",
  to_h: "to_map",
  to_str: "to_s",
  to_string: "to_s",
  collect: "map",
  filter: "select",
  find_all: "select",
  detect: "find",
  inject: "reduce",
  each_pair: "each",
  find_index: "index",
  transform_values: "map_values",
  append: "push",
  prepend: "unshift",
  clone: "dup",
  trim: "strip",
  succ: "successor",
  pred: "predecessor",
  strftime: "to_s",
  sprintf: "format",
  println: "puts",
  p: "puts",
};

const ACCESSORS = "Write the methods out: `def name; @name; end` reads, and `def name=(@name); end` sets.";
const CLOSURES = "A function as a value is written `fn ->(x) { … } end`.";
const NIL = "The value for nothing is `nil`.";

/** Advice on what to write in place of a bare name. */
const BARE_ADVICE: Readonly<Record<string, string>> = {
  attr_reader: ACCESSORS,
  attr_writer: ACCESSORS,
  attr_accessor: ACCESSORS,
  lambda: CLOSURES,
  proc: CLOSURES,
  null: NIL,
  None: NIL,
  undefined: NIL,
  True: "Write `true`.",
  False: "Write `false`.",
  this: "Write `self`.",
  continue: "Write `next`.",
  loop: "Write `while true … end`.",
  yield: "Name the block as a parameter, `&block`, and call it: `block(…)`.",
  "block_given?": "Define two clauses: one with a `&block` parameter, and one without.",
  private: "Every method is public. Leave this out.",
  begin: "`rescue` and `ensure` belong to a `def` or a `do` block. There is no `begin`.",
  require_relative: 'Write `require "./name.mt"`.',
  Array: "The type of `[1, 2]` is `List`.",
  Hash: "The type of `{a: 1}` is `Map`.",
  rand: "Write `Random.rand`.",
};

/** Advice for a missing method, whatever the receiver. */
const METHOD_ADVICE: Readonly<Record<string, string>> = {
  "nil?": "Compare it: `value == nil`.",
  "is_a?": "Restrict a parameter, as in `def f(value : String)`, or compare `value.type`.",
  call: "A function is called with parentheses alone: `f(1)`.",
};

const entry = (table: Readonly<Record<string, string>>, name: string): string | undefined =>
  Object.hasOwn(table, name) ? table[name] : undefined;

export function synonymOf(name: string, visible: readonly string[]): string | undefined {
  const [misspelt] = nearestNames(name, visible).length > 0 ? [] : nearestNames(name, Object.keys(SYNONYMS));
  return (entry(SYNONYMS, name) ?? (misspelt && SYNONYMS[misspelt]))?.split(" ").find((ours) => visible.includes(ours));
}

export function habitAdvice(name: string, isBare: boolean): string | undefined {
  return entry(isBare ? BARE_ADVICE : METHOD_ADVICE, name);
}

/** How output and input are reached in a release that has no bare `puts`. */
export function streamAdvice(name: string, hasStreams: boolean): string | undefined {
  if (name === "STDOUT") return "In this release, output goes through `IO.puts`.";
  const method = name === "p" || name === "println" ? "puts" : name;
  if (!["puts", "print", "gets"].includes(method)) return undefined;
  const stream = method === "gets" ? "STDIN" : "STDOUT";
  return `Write \`${hasStreams ? stream : "IO"}.${method}\`.`;
}
