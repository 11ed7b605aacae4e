import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { isName } from "../../cli/home/names.js";
import { parsePin, parseToolVersions } from "../../cli/selection/pin-file.js";
import { bestMatch } from "../../cli/selection/request.js";
import { fileIn } from "../../cli/sources/location.js";
import { parseIndex } from "../../cli/sources/release-index.js";
import { Failure } from "../../cli/support/failure.js";
import { releaseFiles } from "./support/builds.js";
import * as generate from "./support/generators.js";

const settings = generate.fuzzSettings(1500);
const anyBytes = fc.uint8Array({ maxLength: 200 }).map((bytes) => Buffer.from(bytes));

describe("pin files", { timeout: 0 }, () => {
  test("give back their request, however they were saved", () => {
    const saved = generate.request
      .filter((request) => request !== "é")
      .chain((request) =>
        fc.tuple(fc.constant(request), generate.savedAround(request), generate.savedAround(`myst ${request}`)),
      );
    const property = fc.property(saved, ([request, pin, toolVersions]) => {
      expect(parsePin(pin)).toEqual([request]);
      expect(parseToolVersions(toolVersions)).toEqual(request.split(" "));
    });
    fc.assert(property, settings);
  });

  test("select an installed name or nothing, whatever they hold", () => {
    const installed = [...generate.RELEASE_NAMES, ...generate.OTHER_NAMES].filter(isName);
    const file = fc.oneof(generate.mutated(generate.pinFile), generate.mutated(generate.toolVersionsFile), anyBytes);
    const property = fc.property(file, (bytes) => {
      for (const request of [...parsePin(bytes), ...parseToolVersions(bytes)]) {
        expect(request).toMatch(/^[^\0\r\n#"']+$/);
        expect([...installed, undefined]).toContain(bestMatch(request, installed));
      }
    });
    fc.assert(property, settings);
  });
});

describe("a release index", { timeout: 0 }, () => {
  const folder = new URL("https://mirror.test/myst/");
  const usually = (valid: fc.Arbitrary<unknown>) =>
    fc.oneof({ weight: 12, arbitrary: valid }, fc.jsonValue({ maxDepth: 1 }));
  const pathPart = fc.constantFrom("a.tar.gz", "/", "..", ".", "%2e", "?", "#", "//host", "http:", "\\", " ", "\ud800");
  const entry = fc.record({
    version: usually(fc.constantFrom("0.6.2", "0.6.2", "0.10.0", "0.7.0-rc1", "1.2.3+/../x")),
    date: usually(fc.constant("2019-01-02")),
    built: usually(fc.constantFrom("2026-01-01T00:00:00Z", "2026-02-01T00:00:00+02:00", "unknown")),
    file: usually(
      fc.oneof(
        fc.constant("a.tar.gz"),
        fc.array(pathPart, { maxLength: 3 }).map((parts) => parts.join("")),
      ),
    ),
    sha256: usually(fc.constant("aB".repeat(32))),
    size: usually(fc.nat()),
  });
  const grammarMade = fc
    .record({ format: usually(fc.constant(1)), releases: usually(fc.array(usually(entry), { maxLength: 3 })) })
    .map((index) => Buffer.from(JSON.stringify(index)));
  const real = fc.constant(releaseFiles(["0.5.0", "0.6.2"])["index.json"]);

  test("gives releases that are safe to install, or a clear refusal", () => {
    const outcomes = new Set<string>();
    const property = fc.property(fc.oneof(grammarMade, generate.mutated(real), anyBytes), (bytes) => {
      try {
        for (const { name, file, sha256, date } of parseIndex(bytes, "index.json")) {
          expect(isName(name)).toBe(true);
          expect(fileIn(folder, file).href.startsWith(folder.href)).toBe(true);
          expect(`${sha256} ${date}`).toMatch(/^[0-9a-f]{64} [ -~]+$/);
          outcomes.add("accepted");
        }
      } catch (error) {
        if (!(error instanceof Failure)) throw error;
        outcomes.add("refused");
      }
    });
    fc.assert(property, settings);
    expect(outcomes.size).toBe(2);
  });
});
