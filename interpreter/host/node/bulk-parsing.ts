// V8's settings suit a program that runs for long. Reading a large source is over before inlining pays, and keeps all
// that it builds. The flags are the whole process's, so only the `myst` command uses this, and never an embedded VM.

type Flag = readonly [tuned: string, usual: string];

const FLAGS: readonly Flag[] = [
  ["--no-turbo-inlining", "--turbo-inlining"],
  ["--no-allocation-site-pretenuring", "--allocation-site-pretenuring"],
  ["--semi-space-growth-factor=16", "--semi-space-growth-factor=2"],
];

/** V8 prints an error for a flag that it lacks, so only those of Node 20 to 24 get these. */
const KNOWN_V8 = /^(?:11|12|13)\./;

/** Below this many characters, loading node:v8 costs more than the flags save. */
const LARGE_INPUT = 50_000;

export class BulkParsing {
  private size = 0;
  private isTuned = false;

  /** Call it before each text is parsed. */
  expect(text: string): void {
    this.size += text.length;
    if (this.size >= LARGE_INPUT && KNOWN_V8.test(process.versions.v8)) this.tune(true);
  }

  /** Call it before a program runs. */
  finish(): void {
    this.tune(false);
  }

  /** Runs the front end on one text. */
  during<T>(text: string, work: () => T): T {
    try {
      this.expect(text);
      return work();
    } finally {
      this.finish();
    }
  }

  private tune(isTuned: boolean): void {
    if (isTuned === this.isTuned) return;
    this.isTuned = isTuned;
    const { setFlagsFromString } = process.getBuiltinModule("node:v8");
    for (const [tuned, usual] of FLAGS) setFlagsFromString(isTuned ? tuned : usual);
  }
}
