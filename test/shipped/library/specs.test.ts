// The library's specs, written in Myst. Those in common/ hold from 0.6.2 on, and the others from 0.7.0 on.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { runCommand } from "../../support/shipped.js";
import { versionsSince } from "../../support/versions.js";

const SPECS = join(import.meta.dirname, "../../stdlib");

function countExamplesIn(folder: string) {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".mt"));
  return names.flatMap((name) => readFileSync(join(folder, name), "utf8").match(/^ *it\(/gm) ?? []).length;
}

test.each(versionsSince("0.6.2"))("myst --test runs and passes every example on %s", async (release) => {
  const folder = release === "0.6.2" ? join(SPECS, "common") : SPECS;
  const stdout = `${countExamplesIn(folder)} passed, 0 failed\n`;
  expect(await runCommand(["--test", "--strict", folder], { release })).toEqual({ status: 0, stdout, stderr: "" });
});
