import { FLAGS, type FlagName, type Options, UsageError } from "./options.js";

/** Each of these does a job of its own, in place of running the program. */
const JOBS: readonly FlagName[] = ["check", "test", "compile", "docs", "ast", "interactive"];

const COMPANIONS: Partial<Record<FlagName, readonly FlagName[]>> = {
  only: ["test"],
  strict: ["check", "test"],
  json: ["check"],
  output: ["compile"],
  html: ["docs"],
};

const spell = (flag: FlagName): string => FLAGS[flag].spellings[0];

/** Refuses a flag that would be ignored. */
export function checkFlagCombination({ flags }: Options): void {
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
