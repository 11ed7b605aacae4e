// The advice for habits from other languages that more than one table gives. Some habits show when a file is parsed,
// and, written a little differently, only when it runs. Like each table, this is built only once there is an error.
import { type Advice, before, from, to, write } from "./advice.js";

/** For `a=:b`, which reads as the match `a =: b`. */
export const SYMBOL_AFTER_EQUALS =
  "`=:` is the match operator. To assign a Symbol, put a blank after the `=`: `= :name`.";

// biome-ignore format: a list of names
type Topic =
  | "accessors" | "bitAnd" | "closures" | "comments" | "conditionals" | "exponents" | "hashes" | "loops" | "mapping"
  | "matching" | "output" | "power" | "privacy" | "radixes" | "raising" | "records" | "rescuing" | "safeCalls"
  | "slices" | "steps" | "yielding";

export function commonAdvice(): Readonly<Record<Topic, Advice>> {
  return {
    accessors: [
      to("read an instance variable from outside", "def name; @name; end"),
      to("set it", "def name=(value); @name = value; end", "0.2.0"),
    ],
    bitAnd: ["There are no bit operators, and the logical `and` is `&&`.", to("mask bits", "a.bit_and(b)", "0.7.0")],
    closures: [
      to("pass a block", "list.map{ |item| item * 2 }"),
      to("make a function as a value", "fn ->(x) { x * 2 } end", "0.3.0"),
    ],
    comments: ["A comment starts with `#`, and ends with its line."],
    conditionals: ["There is no `if`. Write `when condition`, then further `when`s or an `else`, and one `end`."],
    exponents: [
      before("0.8.0", "A number has no exponent. Write its digits out."),
      from("0.8.0", "An exponent is a lower-case `e`, and then only digits."),
      to("get such a Float", "1.5e15", "0.8.0").formerly('"1.5e15".to_f', "0.6.0"),
    ],
    hashes: ["An entry of a Map is `name: value`, or `<key>: value`."],
    loops: ["There is no `for`. Loop with `list.each{ |item| … }`, or with `while`."],
    mapping: [
      "There are no comprehensions.",
      write("list.select{ |item| item > 1 }.map{ |item| item * 2 }", "0.3.0").or("list.map{ |item| item * 2 }"),
    ],
    matching: [
      to("choose by a value", "match value; ->(1) { :one } ->(_) { :other } end", "0.6.0").or(
        "when value == 1; :one; else; :other; end",
      ),
    ],
    output: [write("puts(value)", "0.7.0").or("STDOUT.puts(value)", "0.5.0").or("IO.puts(value)")],
    power: [to("raise to a power", "a ** b", "0.8.0").formerly("a.pow(b)", "0.7.0")],
    privacy: [
      before("0.8.0", "All methods are public."),
      from("0.8.0", "`private` stands before each `def` that it hides, on the same line."),
      to("hide a method", "private def helper; end", "0.8.0"),
    ],
    radixes: [
      before("0.8.0", "Numbers are written in decimal."),
      from("0.8.0", "After a lower-case `0x`, `0b` or `0o` come only the digits of that base."),
      to("use another base", "0xff", "0.8.0").formerly('"ff".to_i(16)', "0.6.0"),
    ],
    raising: [write('raise %Error{"message"}', "0.7.0").or('raise "message"')],
    records: [
      to("hold some fields", "defrecord Point(x, y); end", "0.8.0").formerly(
        "deftype Point; def initialize(@x, @y); end; def x; @x; end; end",
      ),
    ],
    rescuing: ["Put `rescue` and `ensure` directly in the body of a `def` or a `do` block."],
    safeCalls: [to("call a method unless the value is `nil`", "value&.to_s", "0.8.0").formerly("value && value.to_s")],
    slices: [
      to("take a part of a List", "list[start, length]", "0.8.0").or("list.slice(start, length)", "0.7.0"),
      to("take one of a String", "text[start, length]", "0.5.0"),
    ],
    steps: ["There is no `++` or `--`.", to("count", "n += 1", "0.2.0").or("n = n + 1")],
    yielding: ["Take the block as a parameter, `&block`, and call it: `block(value)`."],
  };
}
