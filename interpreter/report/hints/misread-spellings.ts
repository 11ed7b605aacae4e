// Habits from other languages that parse, but mean something else in Myst, and so fail only when they run. Each pattern
// is tried on the line of the failure, in which `\0` marks its place.
import type { Version } from "../../releases.js";
import { adviceForText, before, type Habit, to, write } from "../../syntax/errors/advice.js";
import { commonAdvice } from "../../syntax/errors/habits.js";
import { markedLine } from "../../syntax/errors/marked-line.js";
import type { Spot } from "../sources.js";

export function misreadSpellings(): Habit<RegExp>[] {
  const common = commonAdvice();
  const onEach = to("call a method of each item", "list.map(&:to_s)", "0.8.0").formerly("list.map{ |item| item.to_s }");
  return [
    [
      /[(,]\s*\*\0\*/,
      before(
        "0.8.0",
        "There are no keyword arguments. Pass a Map: `f({name: value})`.",
        to("spread one", "text.center(**{width: 9})", "0.8.0"),
      ),
    ],
    [/\*\0\*/, before("0.8.0", "There is no `**`.", ...common.power)],
    // In a List the commas are optional, so these read as a number and then a name.
    [/\b\d+\0[eE][+-]?\d/, ...common.exponents],
    [/\b0\0[xobXOB][\da-fA-F]/, ...common.radixes],
    [/[\w)\]]\s*\0&[\s\d]/, ...common.bitAnd],
    [/\[.*\0.*\sfor\s+\w+\s+in\s|\[.*\s\0for\s+\w+\s+in\s/, ...common.mapping],
    [/\0&:(?<to_s>[a-z_]\w*[?!]?)\s*\)/, before("0.8.0", "`&` takes the name of a function, and no Symbol.", onEach)],
    [/\0&(?<to_s>[a-z_]\w*[?!]?)\s*\)/, "`&` takes the name of a function that exists.", onEach],
    [/\0&\d|&\(.*\0.*&\d/, "A block names its parameters.", write("list.map{ |item| item * 2 }")],
    [/&[\w.]*\0[\w.?!]+\/\d/, "A capture has no arity: `&name`.", onEach],
    [/^\s*--\s*\0[a-zA-Z]/, ...common.comments],
    [/\s-\0-\s*[[a-z]/, "There is no `--`.", to("leave elements out", "list - [1]", "0.3.0")],
    [/\0(?<name>puts|print)\s+[-[]/, "A call's arguments need parentheses: `name(…)`."],
    [
      /\0require\s+:\w|\brequire\s+\0[A-Z]\w*\s*$/,
      '`require` takes the name of a file, as in `require "./name.mt"`. The built-in types need none.',
    ],
  ];
}

export function misreadHint({ source, start }: Spot, version: Version): string | undefined {
  return adviceForText(misreadSpellings(), markedLine(source.text, start), version);
}
