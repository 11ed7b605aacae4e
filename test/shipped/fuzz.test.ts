// Programs made from the whole grammar must run without an error of the host's, and alike with each optimisation.
import { expect, it } from "vitest";
import { levelOf } from "../../interpreter/releases.js";
import { generatePrintingProgram } from "../support/generate-program.js";
import { agreedOutcome } from "../support/optimisations.js";
import { fuzzSeeds, leastCount, Random } from "../support/random.js";
import { pickVersion } from "../support/versions.js";

const overflows = ({ stdout, stderr }) => `${stdout}${stderr}`.includes("Stack overflow");

/** How deep the stack goes depends on the code, so runs that overflow need only agree that they do. */
const comparable = (outcome) => (overflows(outcome) ? "Stack overflow" : outcome);

it("generated programs give the same output, status and report with each optimisation", { timeout: 3_600_000 }, () => {
  const outcomes = Array.from(fuzzSeeds(100), (seed) => {
    const random = new Random(seed);
    const release = pickVersion(random);
    const program = `# FUZZ_SEED=${seed}\n${generatePrintingProgram(random, levelOf(release))}`;
    return agreedOutcome(program, { release }, comparable);
  });

  // The comparison means little unless most programs compute much, and both ways of ending are common.
  const compared = outcomes.filter((outcome) => !overflows(outcome));
  const expectShare = (share: number, what: string, holds) =>
    expect(compared.filter(holds).length, `programs that ${what}`).toBeGreaterThanOrEqual(
      leastCount(share, outcomes.length),
    );
  expectShare(0.9, "print ten different lines", ({ stdout }) => new Set(stdout.split("\n")).size >= 10);
  expectShare(0.8, "enter a generated function", ({ stdout }) => stdout.includes("entered"));
  expectShare(0.15, "run to their end", ({ status }) => status === 0);
  expectShare(0.15, "end with a trace", ({ stderr }) => /^Uncaught Exception: .*^ {2}in `/ms.test(stderr));
});
