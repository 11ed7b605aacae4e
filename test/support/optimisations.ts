// Shows that no optimisation changes what a program does, and names the one that does.
import { expect } from "vitest";
import { type RunOptions, runMyst } from "./shipped.js";
import { withTimeLimit } from "./time-limit.js";

/** With the first two on, a program runs as `myst --compile` writes it. With all three, it runs as `myst` runs it. */
const SWITCHES = ["fastPaths", "usesPrecompiled", "defersClauses"] as const;

/** Runs the program with only the first `count` optimisations on. */
function runWith(count: number, program: string, options: RunOptions) {
  const optimisations = Object.fromEntries(SWITCHES.map((name, index) => [name, index < count]));
  try {
    return withTimeLimit(() => runMyst(program, { ...options, optimisations }));
  } catch (cause) {
    throw new Error(`${options.release} crashes or hangs with ${JSON.stringify(optimisations)} on:\n${program}`, {
      cause,
    });
  }
}

/**
 * Runs the program with every optimisation off, and again after turning on each in turn. The status, the output and
 * the error report must stay the same, as far as `comparable` keeps them. Returns the first outcome.
 */
export function agreedOutcome(program: string, options: RunOptions, comparable = (outcome) => outcome) {
  const general = runWith(0, program, options);
  for (const [index, name] of SWITCHES.entries()) {
    const message = `On ${options.release}, turning on ${name} changes the outcome of:\n${program}\n`;
    expect(comparable(runWith(index + 1, program, options)), message).toEqual(comparable(general));
  }
  return general;
}
