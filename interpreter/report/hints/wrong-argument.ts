import type { FailureSubject } from "../../runtime/errors/signals.js";
import type { Runtime } from "../../runtime/runtime.js";
import { adviceForText, type Habit, to, write } from "../../syntax/errors/advice.js";
import { commonAdvice } from "../../syntax/errors/habits.js";

/** Each pattern is tried on the method, the type that it needs and the type that it got: `List#[] Integer Float`. */
export function wrongArguments(): Habit<RegExp>[] {
  const common = commonAdvice();
  return [
    [
      / Integer( \| Range)? Float$/,
      "This needs an Integer, and even `round` gives a Float.",
      to("drop the fraction", "x.to_i", "0.6.0"),
    ],
    [/^(List|String)#\[\] .* Range$/, ...common.slices],
    [/^List#\[\]=? .* (String|Symbol)$/, "A List is indexed by position. For other keys, use a Map: `{name: 1}`."],
    [/^Bytes#initialize .* String$/, to("get the Bytes of a String", "text.to_bytes", "0.8.0")],
    [
      /^\S+ Symbol String$/,
      "This takes a Symbol, which is written `:name`.",
      to("make one of a String", "text.to_sym", "0.7.0"),
    ],
    [/^Integer#\* .* String$/, to("repeat a String", "text * n"), to("read a number from it", '"12".to_i', "0.6.0")],
    [
      /#read .* Nil$/,
      "`read` takes a number of bytes.",
      to("read all the rest", "STDIN.read_all", "0.7.0").or("File.read(path)", "0.6.0"),
    ],
    [/ Nil$/, "The argument is `nil`, or is missing."],
    [
      / Integer.* String$/,
      "A String is never converted for you.",
      to("read a number from it", '"12".to_i', "0.6.0"),
      to("put a number into one", '"<(n)> items"', "0.2.0"),
    ],
    [
      /^String#[<>]=? .* (Integer|Float)$/,
      "A String is never converted for you.",
      to("read a number from it", '"12".to_i', "0.6.0"),
    ],
    [/^String#.* String Regex$/, "This takes plain text.", to("test for a Regex", "text.match?(/b+/)", "0.7.0")],
    [/#\S+ Bytes String$/, to("get the Bytes of a String", "text.to_bytes", "0.8.0")],
    [/ String Bytes$/, to("get the text in Bytes", "%Bytes{[104, 105]}.decode", "0.8.0")],
    [
      / String( \| Bytes)? \w+$/,
      "A value is never converted for you.",
      to("put it into a String", '"total: <(value)>"', "0.2.0").or('"total: " + value.to_s'),
    ],
    [/^List#[-+] /, "Both sides must be Lists.", write("list + [item]")],
  ];
}

/** Returns the hints for an argument that a native refused. */
export function argumentHints(
  runtime: Runtime,
  { method, restriction, argument }: Extract<FailureSubject, { kind: "argument" }>,
): string[] {
  const mismatch = `${method} ${restriction} ${runtime.typeName(argument)}`;
  const hint = adviceForText(wrongArguments(), mismatch, runtime.level.version);
  return hint ? [hint] : [];
}
