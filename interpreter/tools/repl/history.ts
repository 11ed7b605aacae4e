// The lines of earlier sessions. Each is appended at once, so that sessions side by side lose nothing.
import { withFile } from "../../host/files.js";
import type { Host } from "../../host/host.js";
import { decodeLossily, encodeUtf8 } from "../../host/utf8.js";

export const HISTORY_LENGTH = 1000;

/** People type passwords too. */
const PRIVATE_FILE = 0o600;
const PRIVATE_FOLDER = 0o700;

function historyFile({ environment, paths, platform }: Host): string | undefined {
  const chosen = environment.get("MYST_HISTORY");
  if (chosen !== undefined) return chosen || undefined;
  const state = environment.get("XDG_STATE_HOME");
  if (state && paths.isAbsolute(state)) return paths.join(state, "myst/history");
  const usual = platform.stateFolder(environment);
  return usual && paths.join(usual, "myst/history");
}

export class History {
  private file: string | undefined;
  private latest: string | undefined = undefined;

  constructor(private readonly host: Host) {
    this.file = historyFile(host);
  }

  /** Oldest first. */
  load(): string[] {
    if (this.file === undefined) return [];
    let kept: string[] = [];
    try {
      const lines = decodeLossily(this.host.files.read(this.file)).match(/[^\r\n]+/g) ?? [];
      kept = lines.slice(-HISTORY_LENGTH);
      if (lines.length > 2 * HISTORY_LENGTH) this.rewrite(this.file, kept);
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
      const { files, paths } = this.host;
      files.createFolder(paths.dirname(this.file), PRIVATE_FOLDER);
      withFile(files.open(this.file, "a", PRIVATE_FILE), (file) => file.write(encodeUtf8(`${line}\n`)));
    } catch (error) {
      this.host.stderr.write(
        `History is not saved to ${this.file}: ${this.host.platform.reasonOf(error)}\nSet MYST_HISTORY to another file, or to nothing.\n`,
      );
      this.file = undefined;
    }
  }

  private rewrite(file: string, lines: readonly string[]): void {
    this.host.files.writeAtomically(file, [encodeUtf8(`${lines.join("\n")}\n`)], { permissions: PRIVATE_FILE });
  }
}
