// The lines of earlier sessions. Each is appended at once, so that sessions side by side lose nothing.
import { appendFileSync, mkdirSync, readFileSync, realpathSync, renameSync, writeFileSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import type { Host } from "../../host/host.js";
import { reasonOf } from "../../native/system/reasons.js";

export const HISTORY_LENGTH = 1000;

/** People type passwords too. */
const PRIVATE_FILE = { mode: 0o600 };

function historyFile(environment: ReadonlyMap<string, string>): string | undefined {
  const chosen = environment.get("MYST_HISTORY");
  if (chosen !== undefined) return chosen || undefined;
  const state = environment.get("XDG_STATE_HOME");
  if (state && isAbsolute(state)) return join(state, "myst/history");
  const home = environment.get("HOME");
  return home ? join(home, ".local/state/myst/history") : undefined;
}

export class History {
  private file: string | undefined;
  private latest: string | undefined = undefined;

  constructor(private readonly host: Host) {
    this.file = historyFile(host.environment);
  }

  /** Oldest first. */
  load(): string[] {
    if (this.file === undefined) return [];
    let kept: string[] = [];
    try {
      const lines = readFileSync(this.file, "utf8").match(/[^\r\n]+/g) ?? [];
      kept = lines.slice(-HISTORY_LENGTH);
      if (lines.length > 2 * HISTORY_LENGTH) this.rewrite(realpathSync(this.file), kept);
    } catch {
      // There is no history yet, or `add` will tell what is wrong with it.
    }
    this.latest = kept.at(-1);
    return kept;
  }

  add(line: string): void {
    if (this.file === undefined || line.trim() === "" || line === this.latest) return;
    this.latest = line;
    try {
      mkdirSync(dirname(this.file), { recursive: true, mode: 0o700 });
      appendFileSync(this.file, `${line}\n`, PRIVATE_FILE);
    } catch (error) {
      this.host.stderr.write(
        `History is not saved to ${this.file}: ${reasonOf(error as Error)}\nSet MYST_HISTORY to another file, or to nothing.\n`,
      );
      this.file = undefined;
    }
  }

  private rewrite(file: string, lines: readonly string[]): void {
    const draft = `${file}.${process.pid}`;
    writeFileSync(draft, `${lines.join("\n")}\n`, PRIVATE_FILE);
    renameSync(draft, file);
  }
}
