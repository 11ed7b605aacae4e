import type { Failure } from "../support/failure.js";
import type { Progress, Reporter } from "../support/reporter.js";
import { formatSize, redact } from "../support/text.js";
import { isCapableTerminal, paint } from "./style.js";

/** Everything on stderr passes here, so no message can leak a password. */
function writeToStderr(text: string): void {
  process.stderr.write(`${redact(text)}\n`);
}

let isQuiet = false;

/** Drops progress and hints from here on. Warnings and errors stay. */
export function beQuiet(): void {
  isQuiet = true;
}

async function progressBar(label: string, totalBytes: number | undefined): Promise<Progress> {
  if (isQuiet || !isCapableTerminal(process.stderr) || !totalBytes) return { update() {}, stop() {} };
  const { default: cliProgress } = await import("cli-progress");
  const bar = new cliProgress.SingleBar({
    format: `[{bar}] {percentage}%  {size} of ${formatSize(totalBytes)}  ${label}`,
    barsize: 20,
    clearOnComplete: true,
    // Otherwise it turns the terminal's wrapping off, and a kill would leave it so.
    linewrap: true,
  });
  bar.start(totalBytes, 0, { size: formatSize(0) });
  return { update: (bytes) => bar.update(bytes, { size: formatSize(bytes) }), stop: () => bar.stop() };
}

export const reporter: Reporter = {
  note(message) {
    if (!isQuiet) writeToStderr(message);
  },
  warn: (message) => writeToStderr(`${paint("yellow", "warning:", process.stderr)} ${message}`),
  progress: progressBar,
};

export function reportFailure({ message, hint, exitCode }: Failure): void {
  writeToStderr(`${paint("red", "error:", process.stderr)} ${message}\n${hint}`);
  process.exitCode = exitCode;
}
