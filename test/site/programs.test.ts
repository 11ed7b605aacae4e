// The tour's lessons and the playground's examples run as their pages say, and the editor finds no fault in them.
import { expect, test } from "vitest";
import { readExamples, readStarter } from "../../site/builder/playground.js";
import { readLessons } from "../../site/builder/tour.js";
import type { Program } from "../../site/common/program.js";
import { Assistant } from "../../site/worker/assistant.js";
import { releaseOf, runInBrowserHost } from "../support/in-browser-host.js";

const assistant = new Assistant(releaseOf());
const problemsOf = (program: Program) => assistant.diagnose(program).map(({ message }) => message);

test.each(readLessons())("the lesson $title", async ({ program, output }) => {
  expect(output).not.toBe("");
  expect(await runInBrowserHost(program)).toEqual({ status: 0, stdout: output, stderr: "", notice: "" });
  expect(problemsOf(program)).toEqual([]);
});

const EXPECTED: Record<string, string> = {
  playground: "Hello, Ada and Grace!",
  shapes: "a dot\na circle, 4 across\na square\na plain Box{width: 3, height: 4}\n",
  mandelbrot: "@".repeat(40),
  expenses: '"Travel": 254.05',
  calculator: " = ",
  maze: " steps",
  calendar: "Mo Tu We Th Fr Sa Su",
};

test.each([readStarter(), ...readExamples()])("the example $title", async (example) => {
  const stdout = expect.stringContaining(EXPECTED[example.id]);
  expect(await runInBrowserHost(example)).toEqual({ status: 0, stdout, stderr: "", notice: "" });
  expect(example.code).not.toMatch(/\bmyst \w+\.mt/);
});
