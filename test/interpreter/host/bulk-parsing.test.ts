import { cachedDataVersionTag } from "node:v8";
import { describe, expect, it } from "vitest";
import { BulkParsing } from "../../../interpreter/host/node/bulk-parsing.js";

// The tag is a hash of V8's flags.
const usual = cachedDataVersionTag();
const large = "nil\n".repeat(100_000);
const isTunedFor = (bulk: BulkParsing, text: string): boolean => bulk.during(text, cachedDataVersionTag) !== usual;

describe("BulkParsing", () => {
  it("leaves V8 alone for a small text", () => {
    expect(isTunedFor(new BulkParsing(), "nil")).toBe(false);
  });

  it("counts all the texts so far, and puts the flags back after each", () => {
    const bulk = new BulkParsing();
    expect(isTunedFor(bulk, large)).toBe(true);
    expect(cachedDataVersionTag()).toBe(usual);
    expect(isTunedFor(bulk, "nil")).toBe(true);
    expect(cachedDataVersionTag()).toBe(usual);
  });

  it("puts them back after an error", () => {
    expect(() => new BulkParsing().during(large, () => JSON.parse(""))).toThrow(SyntaxError);
    expect(cachedDataVersionTag()).toBe(usual);
  });
});
