// Keeps a visitor's work in the browser. Each tab has its own copy too, so that a reload never shows another tab's work.
import { isVersion, LATEST_VERSION } from "../../interpreter/releases.js";
import { areSamePrograms, asStoredProgram, type Program } from "../common/program.js";

const KEY_PREFIX = "myst-draft-1:";

const STORAGES = ["sessionStorage", "localStorage"] as const;

type StorageName = (typeof STORAGES)[number];

/** Those that this page has opened, by name. They hold the work even if the browser stores nothing. */
const drafts = new Map<string, Draft>();

/** The work on one original: a lesson, an example, a shared program or the visitor's own. */
export class Draft {
  readonly key: string;
  private latest: Program;

  private constructor(
    name: string,
    readonly original: Program,
  ) {
    this.key = KEY_PREFIX + name;
    this.latest = this.loadFrom("sessionStorage") ?? this.lasting ?? original;
  }

  static named(name: string, original: Program): Draft {
    const draft = drafts.get(name) ?? new Draft(name, original);
    drafts.set(name, draft);
    return draft;
  }

  get program(): Program {
    return this.latest;
  }

  get isChanged(): boolean {
    return !areSamePrograms(this.latest, this.original);
  }

  /** The copy that outlasts this tab. Another tab may have written it. */
  get lasting(): Program | undefined {
    return this.loadFrom("localStorage");
  }

  /** Returns false if the browser's storage is full or switched off. */
  save(program: Program): boolean {
    this.latest = program;
    return STORAGES.map((storage) => this.saveTo(storage)).every(Boolean);
  }

  private saveTo(storage: StorageName): boolean {
    try {
      // What has not been changed is not stored, so that it follows the site when that changes.
      if (this.isChanged) window[storage].setItem(this.key, JSON.stringify(this.latest));
      else window[storage].removeItem(this.key);
      return true;
    } catch {
      return !this.isChanged;
    }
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

/** The browser then asks before it leaves a page with work that only this tab has. */
export function guardUnkeptWork(): void {
  const isUnkept = ({ isChanged, program, lasting }: Draft): boolean =>
    isChanged && !(lasting && areSamePrograms(lasting, program));
  addEventListener("beforeunload", (event) => {
    if ([...drafts.values()].some(isUnkept)) event.preventDefault();
  });
}
