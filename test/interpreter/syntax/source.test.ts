import { describe, expect, test } from "vitest";
import { decodeSource, Source } from "../../../interpreter/syntax/source.js";

test("only a line feed ends a line, and a column is a code point", () => {
  const source = new Source("a.mt", "\uFEFF😀\r\u2028a\r\n\t😀😀b\n");
  expect(source.place(source.text.indexOf("a"))).toEqual({ line: 1, column: 4 });
  expect(source.place(source.text.indexOf("b"))).toEqual({ line: 2, column: 4 });
  expect(source.place(source.text.length)).toEqual({ line: 3, column: 1 });
  expect([1, 2, 3].map((line) => source.lineText(line))).toEqual(["😀\r\u2028a", "\t😀😀b", ""]);
});

describe("decodeSource", () => {
  const decode = (...parts: (string | number[])[]) =>
    decodeSource("a.mt", Buffer.concat(parts.map((part) => Buffer.from(part as string))));

  test("drops one byte-order mark, and takes a replacement character that the file spells out", () => {
    expect(decode("\uFEFF\uFEFF\uFFFD")).toMatchObject({ source: { text: "\uFEFF\uFFFD" }, diagnostic: undefined });
  });

  test.each([[[0xe9]], [[0xc0, 0x80]], [[0xed, 0xa0, 0x80]], [[0xef, 0xbf]]])("places the bad bytes %j", (bytes) => {
    const { source, diagnostic } = decode("\uFEFF\uFFFD\né😀", bytes, " more");
    expect(source.place(diagnostic?.start ?? 0)).toEqual({ line: 2, column: 3 });
    expect(diagnostic?.message).toContain("UTF-8");
  });

  test("recognises UTF-16", () => {
    expect(decodeSource("a.mt", Buffer.from("\uFEFFa", "utf16le")).diagnostic?.hint).toContain("UTF-16");
  });
});
