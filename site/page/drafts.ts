// Keeps a visitor's work in the browser. Each tab has its own copy, so that a reload never shows another tab's work.
import { isVersion, LATEST_VERSION } from "../../interpreter/releases.js";
import { asStoredProgram, type Program } from "../shared/program.js";

const KEY_PREFIX = "myst-draft-1:";

type StorageName = "sessionStorage" | "localStorage";

/** The work on one original: a lesson, an example, a shared program or the visitor's own. */
export class Draft {
  private readonly key: string;
  private readonly storages: readonly StorageName[];

  constructor(
    name: string,
    readonly original: Program,
    lifetime: "tab" | "browser" = "browser",
  ) {
    this.key = KEY_PREFIX + name;
    this.storages = lifetime === "tab" ? ["sessionStorage"] : ["sessionStorage", "localStorage"];
  }

  load(): Program {
    return this.storages.map((storage) => this.loadFrom(storage)).find(Boolean) ?? this.original;
  }

  /** Returns false if the browser's storage is full or switched off. */
  save(program: Program): boolean {
    const { code, stdin, release } = this.original;
    // What has not been changed is not stored, so that it follows the site when that changes.
    const isOriginal = program.code === code && program.stdin === stdin && program.release === release;
    const saved = this.storages.map((storage) => {
      try {
        if (isOriginal) window[storage].removeItem(this.key);
        else window[storage].setItem(this.key, JSON.stringify(program));
        return true;
      } catch {
        return isOriginal;
      }
    });
    return saved.every(Boolean);
  }

  private loadFrom(storage: StorageName): Program | undefined {
    try {
      const stored = asStoredProgram(JSON.parse(window[storage].getItem(this.key) ?? "null"));
      return stored && { ...stored, release: isVersion(stored.release) ? stored.release : LATEST_VERSION };
    } catch {
      return undefined;
    }
  }
}
