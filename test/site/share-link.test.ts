// Share links are a stored format. The fixture's links never change, and must always open.
import { readFileSync } from "node:fs";
import { deflateSync, inflateSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { LATEST_VERSION } from "../../interpreter/releases.js";
import type { Program } from "../../site/common/program.js";
import { fragmentFor, MOST_SHARED_BYTES, openFragment } from "../../site/common/share-link.js";

const STORED: { fragment: string; program: Program }[] = JSON.parse(
  readFileSync(new URL("../fixtures/share-links-1.json", import.meta.url), "utf8"),
);
const [{ fragment, program }] = STORED;
const packed = (value: unknown) => `v1.${deflateSync(JSON.stringify(value)).toString("base64url")}`;

test.each(STORED)("a stored link of $program.release opens", async ({ fragment, program }) => {
  expect(await openFragment(fragment)).toEqual({ kind: "program", program });
});

test("a new link has the documented format", async () => {
  const [format, payload] = String(await fragmentFor(program)).split(".");
  expect(format).toBe("v1");
  expect(payload).toMatch(/^[\w-]+$/);
  expect(JSON.parse(inflateSync(Buffer.from(payload, "base64url")).toString())).toEqual(program);
});

test("any text comes back as it was", async () => {
  const text = fc.string({ unit: fc.nat(0xffff).map((unit) => String.fromCharCode(unit)) });
  const roundTrip = fc.asyncProperty(text, text, async (code, stdin) => {
    const program = { code, stdin, release: LATEST_VERSION };
    expect(await openFragment(String(await fragmentFor(program)))).toEqual({ kind: "program", program });
  });
  await fc.assert(roundTrip, { seed: 1, numRuns: 50 });
});

test("a link that is cut short anywhere is damaged, and a changed letter never gives another program", async () => {
  for (let at = 0; at < fragment.length; at++) {
    expect(await openFragment(fragment.slice(0, at))).toEqual({ kind: "damaged" });
    const changed = await openFragment(
      fragment.slice(0, at) + (fragment[at] === "A" ? "B" : "A") + fragment.slice(at + 1),
    );
    expect([{ kind: "damaged" }, { kind: "program", program }]).toContainEqual(changed);
  }
});

test("what holds no program is damaged", async () => {
  for (const other of ["heading", "v1.%%%", packed(null), packed({ code: "1" }), packed({ ...program, code: 7 })]) {
    expect(await openFragment(other)).toEqual({ kind: "damaged" });
  }
});

test("the full stop of a sentence, and keys that a later site adds, do no harm", async () => {
  expect(await openFragment(`${fragment}).`)).toEqual({ kind: "program", program });
  expect(await openFragment(packed({ ...program, theme: "dark" }))).toEqual({ kind: "program", program });
});

test("a later format or release is told apart from damage", async () => {
  expect(await openFragment("v2.anything")).toEqual({ kind: "later format" });
  expect(await openFragment(packed({ ...program, release: "9.0.0" }))).toEqual({
    kind: "program",
    program: { ...program, release: LATEST_VERSION },
    missingRelease: "9.0.0",
  });
});

test("a program that is too large is neither packed nor unpacked", async () => {
  const large = { ...program, code: " ".repeat(MOST_SHARED_BYTES) };
  expect(await fragmentFor(large)).toBeUndefined();
  expect(await openFragment(packed(large))).toEqual({ kind: "damaged" });
});
