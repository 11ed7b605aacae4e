import { KEYWORDS, PUNCTUATION } from "../../interpreter/syntax/tokens.js";
import type { Random } from "./random.js";

// biome-ignore format: a list of fragments
const FRAGMENTS = [
  ...KEYWORDS, ...PUNCTUATION, "\n", "\n", " ", "\r\n", "\t", ": ", ":", ':"', "<(", ")>", "\\", "#", "#doc\n", "#| ", "=! ",
  "'", "@", "?", "\0", "\uFEFF", "\u201C", "😀", "\uD83D", "if ", "class ", "protocol P\n", "implements ", "struct {a: ",
  "A{a: ", "1 A", "D2020-02-30", "DT2020-01-01 1:00:00", "/(?<a>", "99999999999999999999", "_", "x", "X", "\n.",
  "defrecord R(", "private ", "private def ", "@a : ", "a: ", "{a, ", "\n&.", "&:", "1e", "0x", "\\u{", "\\uD800", "\\x", " when ",
];

/** Damages a program in a few places, as slips of the hand or a bad merge would. */
export function mutate(random: Random, program: string): string {
  let text = program;
  for (let edits = 1 + random.below(4); edits > 0; edits--) {
    const start = random.below(text.length + 1);
    const elsewhere = random.below(text.length + 1);
    const [inserted, removed] = random.pick<[string, number]>([
      [random.pick(FRAGMENTS), 0],
      [` ${random.pick(FRAGMENTS)} `, 0],
      [random.pick(FRAGMENTS), 1 + random.below(3)],
      ["", 1],
      ["", random.oneIn(8) ? text.length : random.below(30)],
      [text.slice(elsewhere, elsewhere + random.below(40)), 0],
    ]);
    text = text.slice(0, start) + inserted + text.slice(start + removed);
  }
  return text;
}
