// V8's usual settings suit a program that runs for long. Parsing a large source is over before inlining pays, and it
// keeps all that it builds, so other settings are quicker for it.

import type { BulkParsing } from "../system.js";
import { isKnownV8 } from "./optimiser.js";

type Flag = readonly [tuned: string, usual: string];

const FLAGS: readonly Flag[] = [
  ["--no-turbo-inlining", "--turbo-inlining"],
  ["--no-allocation-site-pretenuring", "--allocation-site-pretenuring"],
  ["--semi-space-growth-factor=16", "--semi-space-growth-factor=2"],
];

/** Below this many characters, loading node:v8 costs more than the flags save. */
const LARGE_INPUT = 50_000;

export class V8BulkParsing implements BulkParsing {
  private size = 0;
  private isTuned = false;

  expect(text: string): void {
    this.size += text.length;
    if (this.size >= LARGE_INPUT && isKnownV8()) this.tune(true);
  }

  finish(): void {
    this.tune(false);
  }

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
