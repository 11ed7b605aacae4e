export class UsageError extends Error {}

/** Runs a build script. A failure is a message, with a stack trace only if DEBUG is set. */
export async function runScript(work: () => Promise<void>): Promise<void> {
  try {
    await work();
  } catch (error) {
    console.error(error instanceof Error && !process.env.DEBUG ? `error: ${error.message}` : error);
    process.exitCode = error instanceof UsageError ? 2 : 1;
  }
}
