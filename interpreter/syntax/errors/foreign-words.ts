// Keywords of other languages, which here are ordinary names.
import type { Version } from "../../releases.js";
import { adviceForName, from, type Habit, to, write } from "./advice.js";
import { commonAdvice } from "./habits.js";

/** Those of the words that start a construct which an `end` closes. */
export const FOREIGN_OPENERS: readonly string[] = ["if", "class", "module", "function", "func", "defp", "for"];

const DEFINITION = "A function is defined with `def name(parameters) … end`.";

export function foreignWords(): Habit<string>[] {
  const common = commonAdvice();
  return [
    ["if", ...common.conditionals],
    [
      "elsif elif elseif",
      "For an else-if, write another `when condition` before the `else`. One `end` closes them all.",
    ],
    ["then", "There is no `then`. Start the body on a new line, or after `;`."],
    ["case switch cond", "A chain of `when`s, each with a whole condition, has no head.", ...common.matching],
    ["for foreach", ...common.loops],
    ["loop", "There is no `loop`. Write `while true`, the body and `end`, and leave it with `break`."],
    ["continue", "Write `next`."],
    ["pass", "A body may be empty. Leave this out."],
    ["begin try catch except finally", ...common.rescuing],
    ["retry", "There is no `retry`. Call the function again, or put the call in a `while` loop."],
    ["throw fail", ...common.raising],
    [
      "with",
      "There is no `with`.",
      to("use a file and close it", "File.open(path){ |file| file.read_all }", "0.7.0"),
      to("read all of one", "File.read(path)", "0.6.0"),
    ],
    ["class", "A type is defined with `deftype Name`, or `deftype Name : Supertype`."],
    ["module", "A module is defined with `defmodule Name`."],
    ["defstruct record dataclass", ...common.records],
    ["defrecord", from("0.8.0", "A record's name starts with a capital letter."), ...common.records],
    ["new", "An instance is made with `%Type{arguments}`."],
    ["static", "For a method of the type itself, write `defstatic name`."],
    ["private private_class_method", ...common.privacy],
    ["protected", "There is no `protected`.", ...common.privacy],
    ["public export", "A method is public without it. Leave this out."],
    ["attr_reader attr_writer attr_accessor", ...common.accessors],
    ["function func fun", DEFINITION],
    ["defp", DEFINITION, to("hide one", "private def helper; end", "0.8.0")],
    ["lambda proc", ...common.closures],
    ["yield", ...common.yielding],
    ["async await", "Every call waits for its result. Leave this out."],
    [
      "alias alias_method",
      "There are no aliases. Define a method that calls the other, or assign a module to a constant.",
    ],
    [
      "import from use load require_relative",
      'A file is loaded with `require "./name.mt"`, and a module is mixed in with `include Name`.',
      "The built-in types need neither.",
    ],
    [
      "let var const val",
      "A variable needs no declaration: `name = value`. A name with a capital letter is a constant.",
    ],
    [
      "global nonlocal",
      "A block assigns the variables around it, but a `def` only reads them. Keep shared state in a List, a Map or an instance.",
    ],
    [
      "del delete",
      to("remove a key", "map.delete(key)", "0.7.0"),
      to("remove an element", "list.delete_at(index)", "0.7.0"),
    ],
    ["and", "Write `&&`."],
    ["or", "Write `||`."],
    ["not", "Write `!`."],
    ["is", "Compare with `==` or `!=`, as in `value == nil`."],
    [
      "in",
      "There is no `in`.",
      to("search a List", "list.includes?(item)", "0.7.0").or("list.any?{ |other| other == item }", "0.3.0"),
      to("find a key", "map.has_key?(key)", "0.7.0").or("map.keys.any?{ |other| other == key }", "0.6.2"),
    ],
    ["typeof", write("value.type")],
    ["instanceof isinstance", write("value.is_a?(Integer)", "0.7.0").or("value.type == Integer", "0.6.1")],
    ["p pp echo println", ...common.output],
  ];
}

export function hintForWord(word: string, version: Version): string | undefined {
  return adviceForName(foreignWords(), word, version);
}
