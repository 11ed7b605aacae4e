// The Loader of one VM. It finds the files of the program and the library, and compiles them into units.
import { findConstantDefinition } from "../analysis/constant-definition.js";
import { findDuplicateParameterTraps } from "../analysis/duplicate-parameters.js";
import type { ParsedFile, RequiredFiles } from "../analysis/program-files.js";
import type { CompiledFile } from "../compiler/compile.js";
import { statusIfAny } from "../host/files.js";
import { decodeLossily, encodeUtf8 } from "../host/utf8.js";
import { libraryLevelOf } from "../releases.js";
import type { SiteTable } from "../runtime/abi.js";
import { LINES_BEFORE_BODY, scriptName } from "../runtime/errors/text-stacks.js";
import type { Dependency, Loader, ProjectError, Unit } from "../runtime/units/unit.js";
import type { Diagnostic } from "../syntax/diagnostic.js";
import { parse } from "../syntax/parse.js";
import { Source } from "../syntax/source.js";
import type { Body } from "../syntax/tree.js";
import type { PrecompiledFile } from "./library.js";
import { emptyRecord, type ProgramRecord, type RecordedFile } from "./program-record.js";
import { Projects } from "./projects.js";
import { nameInLibrary, type SearchContext } from "./resolve.js";
import {
  decodeOrThrow,
  libraryKey,
  parseOrThrow,
  releaseOfLibraryFile,
  translate,
  translateLibraryFile,
  withinStack,
} from "./translate.js";

/** A unit that can show its source, for reports. */
export interface SourcedUnit extends Unit {
  source(): Source;
}

/** All of these are on, except in the tests that show that none of them changes what a program does. */
export interface Optimisations {
  /** Turns on the compiler's fast paths and the natives' shortcuts. A precompiled library always has its fast paths. */
  readonly fastPaths: boolean;
  /** True if a program's `def` is compiled only when it is first called. */
  readonly defersClauses: boolean;
  /** True if the library runs from the code that was compiled for the build. */
  readonly usesPrecompiled: boolean;
}

export interface LoaderOptions extends SearchContext, Optimisations {
  /** Warns of the traps that a file's text shows, or throws them as StaticErrors. */
  springTraps?(traps: readonly Diagnostic[]): void;
}

type UnitIdentity = Pick<Unit, "key" | "origin" | "since" | "dependency">;

const libraryIdentity = (name: string): UnitIdentity => ({
  key: libraryKey(name),
  origin: "library",
  since: releaseOfLibraryFile(name),
});

function unitOf(source: Source, identity: UnitIdentity, { text, sites, deferred }: CompiledFile): SourcedUnit {
  const code = withinStack(source, () => new Function(`return ${text}${scriptName(text, LINES_BEFORE_BODY)}`)());
  return {
    path: source.path,
    ...identity,
    code,
    deferred,
    sites: () => sites,
    place: (offset) => source.place(offset),
    source: () => source,
  };
}

export class FileLoader implements Loader, RequiredFiles {
  readonly projects: Projects;
  private compiled = 0;
  /** The files that analysis has parsed before their `require` ran. `load` reuses a tree if the text is unchanged. */
  private readonly parsedAhead = new Map<string, ParsedFile | undefined>();

  constructor(
    readonly options: LoaderOptions,
    readonly record: ProgramRecord = emptyRecord(options.library),
  ) {
    this.projects = new Projects(options);
  }

  resolve(request: string, from: string): string | undefined {
    const path = this.projects.resolve(request, from);
    if (path !== undefined && from !== "" && !this.isInLibrary(from)) {
      const { requests } = this.record;
      requests.set(from, (requests.get(from) ?? new Map()).set(request, path));
    }
    return path;
  }

  problemWith(request: string, from: string): ProjectError | undefined {
    return this.projects.problemWith(request, from);
  }

  isInDependency(path: string, from: string): boolean {
    return this.projects.dependencyOf(path, from) !== undefined;
  }

  lineOfConstant(file: Unit, name: string): number | undefined {
    const source = (file as SourcedUnit).source();
    const definition = findConstantDefinition(parse(source, this.options.level).tree, name);
    return definition && source.lineAt(definition.start);
  }

  nameInLibrary(path: string): string | undefined {
    return nameInLibrary(this.options.library, path);
  }

  isInLibrary(path: string): boolean {
    return this.nameInLibrary(path) !== undefined;
  }

  parseAhead(path: string): ParsedFile | undefined {
    if (!this.parsedAhead.has(path)) this.parsedAhead.set(path, this.tryParse(path));
    return this.parsedAhead.get(path);
  }

  load(path: string, from = ""): SourcedUnit {
    const { library, level, fastPaths, usesPrecompiled } = this.options;
    const name = nameInLibrary(library, path);
    if (name === undefined) {
      const source = decodeOrThrow(path, this.readProgram(path));
      const ahead = this.parsedAhead.get(path);
      this.parsedAhead.delete(path);
      const tree = ahead?.source.text === source.text ? ahead.tree : parseOrThrow(source, level);
      return this.compileProgram(tree, source, { isRequired: true, dependency: this.projects.claim(path, from) });
    }
    this.record.libraryFiles.add(path);
    const precompiled = usesPrecompiled ? library.precompiled(name) : undefined;
    if (precompiled) return this.precompiledUnit(path, name, precompiled);
    const source = decodeOrThrow(path, library.read(name));
    return unitOf(source, libraryIdentity(name), translateLibraryFile(name, source, level, fastPaths));
  }

  compileProgram(tree: Body, source: Source, role: Omit<RecordedFile, "path" | "text"> = {}): SourcedUnit {
    const traps = findDuplicateParameterTraps(tree, source, this.options.level);
    if (traps.length > 0) this.options.springTraps?.(traps);
    const unit = this.compileTree(tree, source, role.continuation?.replacesClauses, role.dependency);
    this.record.files.push({ path: source.path, text: source.text, ...role });
    return unit;
  }

  protected compileTree(tree: Body, source: Source, replacesClauses = false, dependency?: Dependency): SourcedUnit {
    const { level, fastPaths, defersClauses } = this.options;
    const key = `file${++this.compiled}`;
    const compiled = translate(tree, source, {
      level,
      key,
      isLibrary: false,
      dependency: dependency?.id,
      fastPaths,
      replacesClauses,
      defersClauses,
    });
    this.options.system.platform.expectCode?.(compiled.text);
    return unitOf(source, { key, origin: "program", dependency }, compiled);
  }

  /** A program that `--compile` wrote carries its files. */
  private readProgram(path: string): Uint8Array {
    const carried = this.record.carried?.files.find((file) => file.path === path);
    return carried ? encodeUtf8(carried.text) : this.options.system.files.read(path);
  }

  private tryParse(path: string): ParsedFile | undefined {
    const { system, library, level } = this.options;
    const name = nameInLibrary(library, path);
    // A pipe can be read only once, so reading it is left to the `require`.
    if (name === undefined && statusIfAny(system.files, path)?.kind !== "file") return undefined;
    try {
      const source = decodeOrThrow(path, name === undefined ? system.files.read(path) : library.read(name));
      return { source, tree: parseOrThrow(source, name === undefined ? level : libraryLevelOf(level.version)) };
    } catch {
      return undefined;
    }
  }

  private precompiledUnit(path: string, name: string, { code, sites }: PrecompiledFile): SourcedUnit {
    let knownSource: Source | undefined;
    let knownSites: SiteTable | undefined;
    const source = (): Source => {
      knownSource ??= new Source(path, this.readLibraryText(name));
      return knownSource;
    };
    return {
      path,
      ...libraryIdentity(name),
      code: code(),
      source,
      place: (offset) => source().place(offset),
      sites() {
        knownSites ??= sites();
        return knownSites;
      },
    };
  }

  /**
   * The build may have been uninstalled while it runs. Then traces lack their library lines, but all else works.
   */
  private readLibraryText(name: string): string {
    try {
      return decodeLossily(this.options.library.read(name));
    } catch {
      return "";
    }
  }
}
