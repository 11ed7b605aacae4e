// The settings of V8's optimiser that suit emitted code. They hold for the whole process.

/** V8 never optimises a longer function, and by default that limit is reached by a `def` of about 100 lines. */
const LONG_FUNCTIONS = "--max-optimized-bytecode-size=600000";

/** A shorter text cannot hold a function that is past V8's usual limit. */
const LONG_CODE = 50_000;

/** The launchers give these to Node, which costs nothing. A test keeps their copies in step. */
export const OPTIMISER_FLAGS = [
  // The guards in our code make it long for its work, so V8 may inline more of it.
  "--max-inlined-bytecode-size=2000",
  "--max-inlined-bytecode-size-cumulative=3000",
  // A call that sees more than four types would use a slow, generic lookup.
  "--max-valid-polymorphic-map-count=12",
  LONG_FUNCTIONS,
];

/** V8 prints an error for a flag that it lacks, so flags are set only on that of Node 20 to 26. */
export const isKnownV8 = (): boolean => /^(?:11|12|13|14)\./.test(process.versions.v8);

const flagsSet = new Set(process.execArgv);

function setFlag(flag: string): void {
  if (flagsSet.has(flag) || !isKnownV8()) return;
  flagsSet.add(flag);
  process.getBuiltinModule("node:v8").setFlagsFromString(flag);
}

/** For a compiled program, which has no launcher. */
export function tuneOptimiser(): void {
  for (const flag of OPTIMISER_FLAGS) setFlag(flag);
}

/** By default, V8 lets a heap grow to four times what is alive. The language server stays open beside an editor all day. */
export function keepHeapSmall(): void {
  setFlag("--heap-growing-percent=50");
}

/** An embedded VM shares its process, so it changes only the one setting without which it can be 30 times slower. */
export function expectCode(text: string): void {
  if (text.length >= LONG_CODE) setFlag(LONG_FUNCTIONS);
}
