import { type Level, releaseWith } from "../releases.js";
import { FLAGS, type FlagName, type Options, UsageError } from "./options.js";

/** Each of these does a job of its own, in place of running the program. */
const JOBS: readonly FlagName[] = ["check", "test", "compile", "docs", "ast", "lsp", "interactive"];

const COMPANIONS: Partial<Record<FlagName, readonly FlagName[]>> = {
  only: ["test"],
  junit: ["test"],
  names: ["check"],
  json: ["check"],
  output: ["compile"],
  html: ["docs"],
  stdio: ["lsp"],
};

const spell = (flag: FlagName): string => FLAGS[flag].spellings[0];

function checkStrictRun(flags: Options["flags"], level: Level): void {
  if (!level.traps) {
    throw new UsageError(
      `--strict goes with --check or --test. To run a program with it, use ${releaseWith("traps")}.`,
    );
  }
  const job = JOBS.find((other) => other !== "interactive" && flags.has(other));
  if (job) throw new UsageError(`--strict cannot be combined with ${spell(job)}.`);
}

/** Refuses a flag that would be ignored. */
export function checkFlagCombination({ flags }: Options, level: Level): void {
  const misfit = flags.has("format") && [...flags.keys()].find((flag) => flag !== "format" && flag !== "check");
  if (misfit) throw new UsageError(`--format cannot be combined with ${spell(misfit)}.`);
  if (flags.has("strict") && !flags.has("check") && !flags.has("test")) checkStrictRun(flags, level);
  for (const flag of flags.keys()) {
    const companions = COMPANIONS[flag];
    if (companions && !companions.some((companion) => flags.has(companion))) {
      throw new UsageError(`${spell(flag)} goes with ${companions.map(spell).join(" or ")}.`);
    }
  }
  const [first, second] = JOBS.filter((job) => flags.has(job));
  // For compatibility, `--docs` may be combined with a job that comes later in JOBS, and wins.
  if (second && first !== "docs") throw new UsageError(`${spell(first)} cannot be combined with ${spell(second)}.`);
}
