// Reads what `require` needs from a myst.json. mtenv checks the whole file, and explains each mistake.
import { ProjectError } from "../runtime/units/unit.js";
import { Source } from "../syntax/source.js";

export const MANIFEST_FILE = "myst.json";
export const MODULES_FOLDER = "myst_modules";

const NAME = /^[a-z][a-z0-9_-]*$/;

export interface Manifest {
  readonly name: string | undefined;
  readonly main: string;
  /** Each dependency, with its `path` if it is used in place. */
  readonly dependencies: ReadonlyMap<string, string | undefined>;
  /** Why the file could not be read. It then lists nothing. */
  readonly error?: ProjectError;
}

export const EMPTY_MANIFEST: Manifest = { name: undefined, main: "main.mt", dependencies: new Map() };

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

const textOf = (value: unknown): string | undefined => (typeof value === "string" ? value : undefined);

const withoutMark = (text: string): string => text.replace(/^\uFEFF/, "");

function broken(place: string, problem: string): Manifest {
  const advice = "Mend the file. `mtenv sync` says what is wrong in it.";
  return { ...EMPTY_MANIFEST, error: new ProjectError("ParseError", `${place} ${problem}`, advice) };
}

/** Returns the libraries of a manifest's `dependencies` or a lock's `libraries`, each with its `path` if it has one. */
function pathsByName(libraries: Record<string, unknown>): Map<string, string | undefined> {
  const entries = Object.entries(libraries).filter(([name]) => NAME.test(name));
  return new Map(entries.map(([name, entry]) => [name, isObject(entry) ? textOf(entry.path) : undefined]));
}

export function parseManifest(path: string, text: string): Manifest {
  let json: unknown;
  try {
    json = JSON.parse(withoutMark(text));
  } catch (error) {
    const offset = /position (\d+)/.exec((error as Error).message)?.[1];
    const place = offset === undefined ? undefined : new Source(path, withoutMark(text)).place(Number(offset));
    return broken(place ? `${path}:${place.line}:${place.column}` : path, "is not valid JSON");
  }
  if (!isObject(json)) return broken(path, "is not a JSON object");
  const { name, main, dependencies = {} } = json;
  if (!isObject(dependencies)) return broken(path, "has `dependencies` that are not an object");
  return { name: textOf(name), main: textOf(main) ?? EMPTY_MANIFEST.main, dependencies: pathsByName(dependencies) };
}

/** Returns the folders that the text of a myst.lock lists, relative to the project. A damaged lock lists none. */
export function lockedFolders(text: string): string[] {
  try {
    const { libraries } = JSON.parse(withoutMark(text));
    return [...pathsByName(libraries)].map(([name, path]) => path ?? `${MODULES_FOLDER}/${name}`);
  } catch {
    return [];
  }
}
