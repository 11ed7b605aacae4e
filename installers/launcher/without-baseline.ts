// A code cache notes which functions were sent to V8's baseline compiler, and each later start compiles those at their
// first call. Few of them run for long enough to repay that, so the compiler is off while a cache is made.

/** Leaves V8's flags as they were, since a cache is valid only under those that it was made with. */
export async function withoutBaselineCompiler(work: () => Promise<unknown>): Promise<void> {
  const { cachedDataVersionTag, setFlagsFromString } = process.getBuiltinModule("node:v8");
  const usualFlags = cachedDataVersionTag();
  setFlagsFromString("--no-sparkplug");
  try {
    await work();
  } finally {
    if (cachedDataVersionTag() !== usualFlags) setFlagsFromString("--sparkplug");
  }
}
