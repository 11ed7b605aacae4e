// The library's specs, written in Myst. Those in common/ hold from 0.6.2 on.
import { join } from "node:path";
import { expect, test } from "vitest";
import { runCommand } from "../support/myst.js";

test.each([
  ["0.6.2", "common"],
  ["0.7.0", "."],
] as const)("myst --test passes on %s", async (release, folder) => {
  const result = await runCommand(["--test", "--strict", join(import.meta.dirname, folder)], { release });
  expect(result).toEqual({ status: 0, stdout: expect.stringMatching(/^\d+ passed, 0 failed\n$/), stderr: "" });
});
