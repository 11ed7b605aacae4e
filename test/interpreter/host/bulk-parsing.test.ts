import { cachedDataVersionTag } from "node:v8";
import { describe, expect, it } from "vitest";
import { V8BulkParsing } from "../../../interpreter/host/node/bulk-parsing.js";

// The tag is a hash of V8's flags.
const usual = cachedDataVersionTag();
const large = "nil\n".repeat(100_000);
const isTunedFor = (bulk: V8BulkParsing, text: string): boolean => bulk.during(text, cachedDataVersionTag) !== usual;

describe("V8BulkParsing", () => {
  it("leaves V8 alone for a small text", () => {
    expect(isTunedFor(new V8BulkParsing(), "nil")).toBe(false);
  });

  it("counts all the texts so far, and puts the flags back after each", () => {
    const bulk = new V8BulkParsing();
    expect(isTunedFor(bulk, large)).toBe(true);
    expect(cachedDataVersionTag()).toBe(usual);
    expect(isTunedFor(bulk, "nil")).toBe(true);
    expect(cachedDataVersionTag()).toBe(usual);
  });

  it("puts them back after an error", () => {
    expect(() => new V8BulkParsing().during(large, () => JSON.parse(""))).toThrow(SyntaxError);
    expect(cachedDataVersionTag()).toBe(usual);
  });
});
