// Hints for habits from other languages, Ruby above all. They are consulted only once there is an error.

const USE_WHEN = "There is no `if`. Write `when condition`, then further `when`s or an `else`, and one `end`.";
const USE_NEXT_ARM = "For an else-if, write another `when condition` before the `else`. One `end` closes them all.";
const USE_MATCH = "Use a chain of `when`s, or `match value` with clauses such as `->(pattern) { result }`.";
const USE_DEF = "A function is defined with `def name(parameters) … end`.";
const USE_RESCUE = "Put `rescue` and `ensure` directly in the body of a `def` or a `do` block.";
const USE_REQUIRE = 'A file is loaded with `require "./name.mt"`.';
const JUST_ASSIGN = "A variable needs no declaration: `name = value`. A name with a capital letter is a constant.";
const WRITE_ACCESSORS = "Write the methods: `def name; @name; end` and `def name=(value); @name = value; end`.";

/** For `a=:b`, which reads as the match `a =: b`. */
export const SYMBOL_AFTER_EQUALS =
  "`=:` is the match operator. To assign a Symbol, put a blank after the `=`: `= :name`.";

/** Keywords of other languages, which here are ordinary names. */
export const FOREIGN_WORDS: ReadonlyMap<string, string> = new Map([
  ["if", USE_WHEN],
  ["elsif", USE_NEXT_ARM],
  ["elif", USE_NEXT_ARM],
  ["elseif", USE_NEXT_ARM],
  ["then", "There is no `then`. Start the body on a new line, or after `;`."],
  ["case", USE_MATCH],
  ["switch", USE_MATCH],
  ["class", "A type is defined with `deftype Name`, or `deftype Name : Supertype`."],
  ["module", "A module is defined with `defmodule Name`."],
  ["function", USE_DEF],
  ["func", USE_DEF],
  ["defp", USE_DEF],
  ["for", "Loop with `list.each{ |item| … }`, or with `while`."],
  ["begin", USE_RESCUE],
  ["try", USE_RESCUE],
  ["catch", USE_RESCUE],
  ["throw", "An error is raised with `raise value`."],
  ["yield", "Take the block as a parameter, `&block`, and call it: `block(value)`."],
  ["import", USE_REQUIRE],
  ["require_relative", USE_REQUIRE],
  ["let", JUST_ASSIGN],
  ["var", JUST_ASSIGN],
  ["const", JUST_ASSIGN],
  ["attr_reader", WRITE_ACCESSORS],
  ["attr_writer", WRITE_ACCESSORS],
  ["attr_accessor", WRITE_ACCESSORS],
  ["private", "All methods are public."],
  ["new", "An instance is made with `%Type{arguments}`."],
  ["and", "Write `&&`."],
  ["or", "Write `||`."],
  ["not", "Write `!`."],
]);

/** Those of the words above that start a construct which an `end` closes. */
export const FOREIGN_OPENERS: ReadonlySet<string> = new Set([
  "if",
  "class",
  "module",
  "function",
  "func",
  "defp",
  "for",
]);

/** Each pattern is tried on the line with the error, in which `\0` marks the start of the token that does not fit. */
const FOREIGN_SPELLINGS: readonly (readonly [RegExp, string])[] = [
  [/\bif\s*[([-].*\0/, USE_WHEN],
  [/\belse\s+\0(if|when|unless)\b/, USE_NEXT_ARM],
  [/\belse\s+\0/, "Start the body of `else` on a new line, or after `;`."],
  [/\brescue\b.*(\0=>|=\0>)/, "Name the error directly: `rescue error`, or `rescue error : Type`."],
  [/<=\0>/, "There is no `<=>`. Compare with `<`, `==` and `>`."],
  [/\0=>|=\0>/, "There is no `=>`. An entry of a Map is `name: value`, or `<key>: value`."],
  [/[=!]=\0=/, "Compare with `==` or `!=`. To test a value's type, match it against the type in a clause."],
  [/=:\0[A-Za-z_]/, SYMBOL_AFTER_EQUALS],
  [/\0=~|=\0~/, "There is no `=~`. Patterns are matched with `=:`."],
  [/\.\0\.|\0\.\./, "There are no range literals. Write `%Range{first, last}`."],
  [/\0\/\/|\/\/[^/]*\0|\0\/\*/, "A comment starts with `#`."],
  [/^\s*\0=begin/, "There are no block comments. Start each line with `#`."],
  [/\+\0\+|--\s*\0$/, "There is no `++` or `--`. Write `x += 1` or `x -= 1`."],
  [/\0&\./, "There is no `&.`. Write `value && value.name`."],
  [/%\0[wiqQ][[({]/, 'Write the List or String out: `["a", "b"]`.'],
  [/\d\0[eE][+-]?\d/, "A number has no exponent. Write its digits out."],
  [/\b0\0[xob][\da-fA-F]/, "Numbers are written in decimal."],
  [/(^|[^\w)\]])\0\.\d/, "A Float needs a digit before its point: `0.5`."],
  [/[\w?!">]\0:[\w"]/, "Put a blank after the `:`. Without one, it starts a Symbol."],
  [/\bdef(static)?\s+\w+[?!]?\s+\0[\w@*&]/, "Parameters go in parentheses: `def name(a, b)`."],
  [/\bdef(static)?\s.*\0(\{|do\b|:\s*$)/, "The body of a `def` starts on the next line, and `end` closes it."],
  [/(\{|\bdo)\s*\0\|\|/, "Leave the bars out, or put a blank between them: `| |`."],
  [/(^|[=(,])\s*\{\s*\0\|/, "A block must follow a call. A function as a value is `fn ->(x) { … } end`."],
  [/\bdo\s*(\|[^|]*\|)?\s*\0/, "Start the body of `do` on a new line or after `;`, or use braces."],
  [/\([^(){}]*\w\0: /, "There are no keyword arguments. Pass a Map: `f({name: value})`."],
  [/^\s*[\w@]+\0,[\w@*,\s]+=[^=]/, "To assign several variables, match a List: `[a, b] =: [1, 2]`."],
  [/\breturn\s.*\0,/, "To return several values, put them in a List: `return [a, b]`."],
  [/\S\s+\0(while|until)\b/, "A loop cannot follow its statement. Write `while condition`, the body, and `end`."],
  [/^\s*\0(\+|&&|\|\||==|\.)/, "To continue a line, end it with the operator. A line cannot start with one."],
  [/[\w)]\s+\0[&|]\s/, "There are no bit operators. The logical ones are `&&` and `||`."],
];

export function hintForSpelling(markedLine: string): string | undefined {
  return FOREIGN_SPELLINGS.find(([spelling]) => spelling.test(markedLine))?.[1];
}
