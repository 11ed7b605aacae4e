// Operators, literals and constructs of other languages that do not parse. Each pattern is tried on the line with the
// error, in which `\0` marks the start of the token that does not fit. The first that matches gives the hint.
import type { Lexer } from "../lexer.js";
import { adviceForText, before, from, type Habit, to, write } from "./advice.js";
import { commonAdvice, SYMBOL_AFTER_EQUALS } from "./habits.js";
import { markedLine } from "./marked-line.js";

const HEAD_AND_BODY = "The body starts on the next line, with no `:`, `do` or `{` before it, and `end` closes it.";

const BOTH_ENDS = "A range needs both its ends, as in `1..5`.";

function statements(): Habit<RegExp>[] {
  const common = commonAdvice();
  return [
    [/^\s*for\s*\(.*\0/, ...common.loops],
    [
      /(\bdef(static)?\s[^;]*|->\s*\([^{;]*\)|^\s*rescue\s[^;]*)\s\0if\b/,
      before("0.8.0", "There are no guards. Put a `when` in the body, or a pattern or a type in the parameter."),
      from("0.8.0", "A guard starts with `when` or `unless`."),
      to("guard a clause", "def sign(n) when n > 0; 1; end", "0.8.0"),
    ],
    [/\[.*\S\s+for\s+\w+\s+in\s.*\0/, ...common.mapping],
    [
      /\belse\s+\0(if|when|unless)\b/,
      "For an else-if, write another `when condition` before the `else`. One `end` closes them all.",
    ],
    [/\bif\s*[([-].*\0|\}\s*\0else\b/, ...common.conditionals],
    [/\belse\s*\0[:{]\s*$/, HEAD_AND_BODY],
    [/\belse\s+\0/, "Start the body of `else` on a new line, or after `;`."],
    [/^\s*(when|unless|while|until|match|deftype|defmodule|defrecord)\s[^;]*\0(:\s*$|\{)/, HEAD_AND_BODY],
    [/^\s*(match|deftype|defmodule|defrecord)\s[^;]*\0do\b/, HEAD_AND_BODY],
    [
      /^\s*\0do\s*(\{\s*)?$/,
      "A `do` block must follow a call.",
      "To test after the body, `break` out of a `while true` loop.",
    ],
    [/\S\s+\0(while|until)\b/, "A loop cannot follow its statement. Write `while condition`, the body, and `end`."],
    [/^\s*import\b.*\0/, 'A file is loaded with `require "./name.mt"`. The built-in types need no `require`.'],
    [/^\s*@(module)?doc\s+\0/, "A doc comment is a `#doc` line, and then the text in lines that start with `#|`."],
    [/^\s*@\w+\s+\0["\d:]/, "There are no module attributes. Assign a constant: `LIMIT = 10`."],
    [/^\s*[\w@]+\0,[\w@*,\s]+=[^=]/, "To assign several variables, match a List: `[a, b] =: [1, 2]`."],
    [
      /^\s*\w+\s*\0:(=|\s+\w+\s*=)|^\s*(int|float|string|bool)\s+\0\w+\s*=/,
      "A variable needs no declaration or type: `name = value`.",
    ],
    [/\breturn\s.*\0,/, "To return several values, put them in a List: `return [a, b]`."],
    [
      /\braise[\s(]+((Runtime|Standard|Value|Key|Index|NotImplemented)Error|Exception)\0,/,
      "`raise` takes one value.",
      ...common.raising,
    ],
    [
      /\braise[\s(]+(?<ArgumentError>[A-Z][\w.]*)\0,/,
      "`raise` takes one value.",
      write('raise %ArgumentError{"message"}', "0.7.0").or('raise "message"'),
    ],
    [/\braise\s[^;([{]*\0,/, "`raise` takes one value.", ...common.raising],
    [/\brescue\b[^;]*(\0=>|=\0>|\0(as|in)\b)/, "Name the error directly: `rescue error`, or `rescue error : Type`."],
    [/\brescue\s+\0[*&]/, "A `rescue` takes one error, without `*` or `&`: `rescue error`."],
    [/[^;\s]\s+\0rescue\b/, "`rescue` cannot follow a statement.", ...common.rescuing],
  ];
}

function functions(): Habit<RegExp>[] {
  const common = commonAdvice();
  return [
    [
      /(\[[^[\]]*|\{[^{}]*\w: +)\b[a-z_]\w* +\0: +[A-Z]/,
      "Only a whole parameter takes a type after `:`. Inside a pattern, a type stands alone.",
      to("test an element and name it", '[_, String =: name] =: [1, "a"]', "0.7.0"),
    ],
    [/\bdef(static)?\s+(<\0<|>\0>|<=\0>|==\0=|\0[&|^~])/, "There is no such operator. Give the method a name."],
    [/\bdef(static)?\s+\w+[?!]?\s+\0[\w@*&]/, "Parameters go in parentheses: `def name(a, b)`."],
    [/\bdef(static)?\s[^;]*(\0(\{|do\b|:\s*$|,\s*do:)|\)\s*\0=|:\s*\0$)/, HEAD_AND_BODY],
    [
      /\bdef(static)?\s[^;]*\0->/,
      "A return type is optional.",
      to("state one", "def zero() : Integer; 0; end", "0.6.2"),
    ],
    [/\bdef(static)?\s[^;]*\0\\\\/, to("give a default", "def greet(name = 1); name; end", "0.7.0")],
    [
      /\bdef(static|record)?\s[^;]*(\w\0:[,)]|\w:\s+\0[^A-Z])/,
      before(
        "0.8.0",
        "There are no keyword arguments. Pass a Map, and take it with a pattern: `def f({name: name})`.",
        to("pass any parameter by its name", "text.center(width: 9)", "0.8.0"),
      ),
      from(
        "0.8.0",
        "Any parameter can be passed by its name, so it takes no `:` for that.",
        to("give a default", "def greet(name = 1); name; end", "0.7.0"),
      ),
    ],
    [/\bdeftype\s+\w+\s*\0(\(|extends\b)/, to("name a supertype", "deftype Dog : Animal; end", "0.5.0")],
    [/(\{|\bdo)\s*\0\|\|/, "Leave the bars out, or put a blank between them: `| |`."],
    [/(^|[=(,])\s*\{\s*\0\|/, "A block must follow a call.", ...common.closures],
    [/(^|[=(,]\s*)fn\s*\0[\w(]|(\([\w\s,]*\)|[=(,]\s*[a-z]\w*)\s*(\0=>|=\0>)(?![^{]*\}\s*$)/, ...common.closures],
    [/\bdo\s*(\|[^|]*\|)?\s*\0/, "Start the body of `do` on a new line or after `;`, or use braces."],
    [/\.\0extend\(/, to("add a List's elements", "list.concat([1, 2])", "0.7.0").or("list = list + [1, 2]")],
    [/\.\0next\b/, "`next` is a keyword. Choose another name.", to("get the next Integer", "n + 1")],
    [/(\{|\bdo)\s*\w+(,\s*\w+)*\s*\0\|(?!\s*\d)/, "A block's parameters stand between two bars: `{ |item| … }`."],
    [
      /(\{|\bdo)\s*\|\s*[:\d"][^|]*\|[^|]+\0\|/,
      "The second bar ends a block's parameters.",
      to("give one alternatives", "[1, 2].map{ |(1 | 2)| :small }", "0.8.0"),
    ],
    [/\.\w+\s+\0\|[\w\s,]+\|/, "A block needs braces, or `do` and `end`: `list.each{ |item| … }`."],
    [/\w\.\0\(/, "A function is called with parentheses alone: `f(1)`."],
    [
      /[(,&]\s*\0:[-+*/%<>]/,
      "An operator is no Symbol. Pass a block.",
      write("list.reduce(&:+)", "0.8.0").formerly("list.reduce{ |a, b| a + b }", "0.3.0"),
    ],
    [
      /\bprint\(.*\0end\s*[:=]/,
      to("print without a line feed", "print(value)", "0.7.0").or("STDOUT.print(value)", "0.5.0"),
    ],
    [
      /(\(|%[\w.]+\{)([^(){}]*,)?\s*([a-z_]\w*(\s+\0:\s|\0:[,)}])|""\0: )/,
      from("0.8.0", "A named argument is `name: value`, with a bare name, no blank before the `:`, and a value."),
    ],
  ];
}

function literals(): Habit<RegExp>[] {
  const common = commonAdvice();
  const insertion = to("put a value into it", '"Hello, <(name)>"', "0.2.0");
  const lists = ["There are no tuples. Use a List: `[:ok, value]`."];
  return [
    [/\0(\/\*|<!--)|^\s*\0\/\/|^\s*\/\0\//, ...common.comments],
    [/\0\/\/|\/\/[^/]*\0|\/\0\//, ...common.comments, "Between Integers, `/` already rounds down."],
    [/^\s*\0=begin/, "There are no block comments. Start each line with `#`."],
    [/(\0<<|<\0<|<<\0)([~-]["'A-Z]|[A-Z]{2})/, "There are no heredocs. A String in double quotes may span lines."],
    [/\0`.*\$\{|\bf\0["']/, "A String is written in double quotes.", insertion],
    [/\0~r[/{(]|\br\0["']/, "There are no raw Strings or sigils.", to("make a regex", "/\\d+/", "0.7.0")],
    [/%\0[wiqQ][[({]|\0~[swS][[({]/, 'Write the List or String out: `["a", "b"]`.'],
    [/\d\0[eE][+-]?\d|\d[eE]\d+\0|\d[eE]\0[+-]\d/, ...common.exponents],
    [/\b0\0[xobXOB]\w|\b0[xob][\da-fA-F]+\0/, ...common.radixes],
    [/(^|[^\w)\].])\0\.\d/, "A Float needs a digit before its point: `0.5`."],
    [/\b\d+\.\0\s*($|[-+*/),\]])/, "A Float needs a digit after its point: `5.0`."],
    [/\b\d+\0[nLf]\b/, "A number has no suffix. An Integer has 64 bits."],
    [/\{(.*,)?\s*\0(\.\.\.|\*\*)/, to("merge Maps", "map + {name: value}", "0.3.0")],
    [/[[(,]\s*\0\.\.\.[\w[]/, "A `*` spreads a List, and gathers parameters.", write("[0, *list]", "0.3.0")],
    [/[\w)\]]\[\0::-1\]/, to("reverse a List or String", "list.reverse", "0.7.0")],
    [/[\w)\]]\[([^[\]{}]*\.\.\s*\0\]|\s*\0\.\.)/, from("0.8.0", BOTH_ENDS, ...common.slices)],
    [/[\w)\]]\[[^[\]{}]*(\0\.\.|\0:(?!:[A-Z]))/, ...common.slices],
    [
      /\0\.\.|\.\.\s*\0/,
      before("0.8.0", to("make a Range with both its ends", "%Range{1, 5}", "0.6.1")),
      from("0.8.0", BOTH_ENDS, to("leave one side open in a clause", "def sign(n) when n > 0; 1; end", "0.8.0")),
    ],
    [/\[[^[\]]*\0\|\s/, to("take a List apart", "[head, *tail] =: list"), to("build one", "[item] + list")],
    [/%\0\{/, "A Map has no `%`.", ...common.hashes],
    [/\{\s*\0:\w+\s*[,}]|(^|[=,(])\s*\([^()]*\0,/, ...lists],
    [/\{\s*\0(\d+|"[^"]*")\s*,|\{\s*"[^"]*"\0,/, ...lists, to("make a Set", "%Set{[1, 2]}", "0.7.0")],
    [/(^|[\s=(,])\[[^[\]{}]*\w\0: /, "There are no keyword lists.", ...common.hashes],
  ];
}

function operators(): Habit<RegExp>[] {
  const common = commonAdvice();
  const shiftLeft = to("shift bits", "a.shift_left(b)", "0.7.0");
  const join = to("join Strings or Lists", "a + b");
  return [
    [
      /\0\|>/,
      "There is no `|>`. Nest the calls, as in `f(g(value))`.",
      to("chain methods", 'list.map{ |item| item * 2 }.join(", ")'),
    ],
    [/\*\0\*|\0\*\*/, before("0.8.0", "There is no `**`.", ...common.power)],
    [/<=\0>/, "There is no `<=>`. Compare with `<`, `==` and `>`."],
    [/\0=>|=\0>|\0:\w+\s*=>/, "There is no `=>`.", ...common.hashes],
    [/[=!]=\0=/, "Compare with `==` or `!=`. To test a value's type, match it against the type in a clause."],
    [/=:\0[A-Za-z_]/, SYMBOL_AFTER_EQUALS],
    [
      /\0[=!]~|[=!]\0~/,
      "There is no `=~` or `!~`.",
      write("text.match?(/b+/)", "0.7.0").or('text.includes?("b")', "0.5.0"),
    ],
    [/\+\0\+\s*[\w["].*$(?<=\S\s+\+\0\+.*)/, "There is no `++`.", join],
    [/\+\0\+|\0\+\+|--\s*\0($|\))/, ...common.steps],
    [/<\0>/, "There is no `<>`.", join, to("compare", "a != b")],
    [/\0\?\./, "There is no `?.`.", ...common.safeCalls],
    [/\0\?\?/, "There is no `??`. Write `value || other`, which also replaces `false`."],
    [
      /\0<<|<\0</,
      to("append", "list.push(item)", "0.4.0"),
      to("extend a String", 'text += "more"', "0.2.0"),
      shiftLeft,
    ],
    [/>\0>/, "There is no `>>`.", to("shift bits", "a.shift_right(b)", "0.7.0")],
    [/[\w)\]]\s*\0&(\s|=|\d|\w+\s*($|[=)]))/, ...common.bitAnd],
    [
      /^[^=]*\0\|\s[^=;]*\s=[:!]?\s/,
      "As the whole left side of a match, alternatives need parentheses.",
      write("(:a | :b) =: key", "0.8.0"),
    ],
    [
      /[\w)\]"]\s*\0\|(\s|=|\d)/,
      from("0.8.0", "`|` parts alternatives only in a pattern."),
      "There are no bit operators, and the logical `or` is `||`.",
      to("set bits", "a.bit_or(b)", "0.7.0"),
    ],
    [/[\w)\]]\s*\0\^/, "There is no `^`.", to("flip bits", "a.bit_xor(b)", "0.7.0"), ...common.power],
    [/\0~[\w(]/, "There is no `~`.", to("flip all bits", "a.bit_xor(-1)", "0.7.0")],
    [/\0\$std(out|err|in)\b/, "The standard streams are constants.", write("STDOUT.puts(value)", "0.5.0")],
    [/[\w?!">]\0:[\w"]/, "Put a blank after the `:`. Without one, it starts a Symbol."],
    [/^\s*\0(\+|&&|\|\||==|\.)/, "To continue a line, end it with the operator. A line cannot start with one."],
  ];
}

export const foreignSpellings = (): Habit<RegExp>[] => [...statements(), ...functions(), ...literals(), ...operators()];

/** Returns the hint for an error at an offset, if the line there is written as in another language. */
export function hintForSpelling({ text, level }: Lexer, offset: number): string | undefined {
  return adviceForText(foreignSpellings(), markedLine(text, offset), level.version);
}
