// V8's defaults suit a program that runs for long. A check is over before inlining pays, and keeps all that it builds.

/** Each flag for a large check, with V8's default. */
const FLAGS = [
  ["--no-turbo-inlining", "--turbo-inlining"],
  ["--no-allocation-site-pretenuring", "--allocation-site-pretenuring"],
  ["--semi-space-growth-factor=16", "--semi-space-growth-factor=2"],
] as const;

/** V8 prints an error for a flag that it lacks, so only those of Node 20 to 24 get these. */
const KNOWN_V8 = /^(?:11|12|13)\./;

/** Below this many characters, loading node:v8 costs more than the flags save. */
const LARGE_INPUT = 200_000;

export class BulkParsing {
  private size = 0;
  private isTuned = false;

  /** Call it before each text is parsed. */
  expect(text: string): void {
    this.size += text.length;
    if (this.size >= LARGE_INPUT && KNOWN_V8.test(process.versions.v8)) this.tune(true);
  }

  /** A code cache is valid only under the flags that it was written with, and one may yet be written. */
  finish(): void {
    this.tune(false);
  }

  private tune(isTuned: boolean): void {
    if (isTuned === this.isTuned) return;
    this.isTuned = isTuned;
    const { setFlagsFromString } = process.getBuiltinModule("node:v8");
    for (const [tuned, usual] of FLAGS) setFlagsFromString(isTuned ? tuned : usual);
  }
}
