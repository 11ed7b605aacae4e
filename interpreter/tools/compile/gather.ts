// Compiles a main file and all that it requires by literal path.
import { CommandError } from "../../command/invocation.js";
import type { Engine } from "../../engine.js";
import type { System } from "../../host/system.js";
import { decodeLossily, decodeUtf8 } from "../../host/utf8.js";
import type { Library, LibrarySource } from "../../loader/library.js";
import { linkTarget, nameInLibrary } from "../../loader/resolve.js";
import { decodeOrThrow, parseOrThrow, StaticErrors, translate } from "../../loader/translate.js";
import type { Dependency } from "../../runtime/units/unit.js";
import type { Diagnostic } from "../../syntax/diagnostic.js";
import type { Source } from "../../syntax/source.js";
import type { Body, Require } from "../../syntax/tree.js";
import { walk, withoutParentheses } from "../../syntax/walk.js";
import { findSourceFiles, readBytes } from "../source-files.js";
import type { BrokenSource, CompiledProgram, CompiledSource } from "./program.js";

interface Request {
  readonly node: Require;
  readonly source: Source;
  /** Whether it is a plain statement at the top of a file that is itself required so. Nothing can rescue its failure. */
  readonly isCertain: boolean;
}

function requestsIn(tree: Body, source: Source, isCertain: boolean): Request[] {
  const statements = new Set(tree.statements);
  const requests: Request[] = [];
  walk(tree, (node) => {
    if (node.kind === "Require") requests.push({ node, source, isCertain: isCertain && statements.has(node) });
  });
  return requests;
}

/** All of it, since the library loads parts of itself on demand. */
function librarySources(system: System, library: Library): LibrarySource[] {
  const found = findSourceFiles(system, library.directory);
  if ("error" in found) throw new CommandError(found.error);
  return found.files
    .flatMap((path) => nameInLibrary(library, path) ?? [])
    .filter((name) => !name.startsWith("native/") && library.has(name))
    .map((name) => ({ name, text: decodeLossily(library.read(name)), isEdited: !library.precompiled(name) }));
}

class Gathering {
  readonly files: CompiledSource<string>[] = [];
  readonly broken: BrokenSource[] = [];
  readonly diagnostics: Diagnostic[] = [];
  private readonly seen = new Set<string>();
  private readonly certain: Request[] = [];
  private readonly uncertain: Request[] = [];

  constructor(private readonly engine: Engine) {}

  run(main: Source): void {
    this.seen.add(main.path);
    this.add(main, true);
    // The certain ones go first, so that a file which is required both ways counts as certain.
    for (const request of this.certain) this.follow(request);
    for (const request of this.uncertain) this.follow(request);
  }

  private add(source: Source, isCertain: boolean, dependency?: Dependency): void {
    const { level, loader } = this.engine;
    const key = `compiled${this.files.length}`;
    const tree = parseOrThrow(source, level);
    const options = { level, key, isLibrary: false, dependency: dependency?.id, fastPaths: true };
    const { text, sites } = translate(tree, source, options);
    const realPath = linkTarget(loader.options, source.path);
    this.files.push({ path: source.path, realPath, key, dependency, text: source.text, sites, code: text });
    for (const request of requestsIn(tree, source, isCertain)) {
      (request.isCertain ? this.certain : this.uncertain).push(request);
    }
  }

  private follow(request: Request): void {
    const { loader } = this.engine;
    const argument = withoutParentheses(request.node.value);
    if (argument.kind !== "String") {
      const hint = "It raises when run, unless its file is also required by a literal path. Write the path out.";
      this.report(request, "warning", "The path of this `require` is computed, so its file is not included.", hint);
      return;
    }
    const path = loader.resolve(argument.value, request.source.path);
    if (path === undefined) {
      const message = `The file '${argument.value}' doesn't exist or is not readable, so this \`require\` raises.`;
      const hint = "Check the path. One that starts with `./` is relative to this file.";
      const problem = loader.problemWith(argument.value, request.source.path);
      this.report(
        request,
        request.isCertain ? "error" : "warning",
        problem?.message ?? message,
        problem?.advice ?? hint,
      );
    } else if (!this.seen.has(path) && nameInLibrary(loader.options.library, path) === undefined) {
      this.seen.add(path);
      this.include(path, request);
    }
  }

  private include(path: string, request: Request): void {
    const bytes = readBytes(this.engine.host, path);
    if ("error" in bytes) throw new CommandError(bytes.error);
    try {
      const dependency = this.engine.loader.projects.claim(path, request.source.path);
      this.add(decodeOrThrow(path, bytes), request.isCertain, dependency);
    } catch (error) {
      if (!(error instanceof StaticErrors)) throw error;
      this.broken.push({ path, text: decodeUtf8(bytes) });
      if (request.isCertain) this.diagnostics.push(...error.diagnostics);
      else this.report(request, "warning", "This `require` fails if it is reached.", error.message);
    }
  }

  private report({ node, source }: Request, severity: Diagnostic["severity"], message: string, hint: string): void {
    this.diagnostics.push({ severity, kind: "semantic", source, start: node.start, end: node.end, message, hint });
  }
}

/** Throws StaticErrors for the main file. The program must not be written if any of the diagnostics is an error. */
export function gather(engine: Engine, main: Source): { program: CompiledProgram<string>; diagnostics: Diagnostic[] } {
  engine.compileMain(main);
  const gathering = new Gathering(engine);
  gathering.run(main);
  const { files, broken, diagnostics } = gathering;
  const rankOf = ({ source }: Diagnostic): number => files.findIndex(({ path }) => path === source.path);
  diagnostics.sort((one, other) => rankOf(one) - rankOf(other) || one.start - other.start);
  const { library, searchPath } = engine.loader.options;
  const surroundings = {
    workingDirectory: engine.host.files.workingFolder(),
    pathStyle: engine.host.paths.style,
    searchPath: searchPath(),
    libraryDirectory: library.directory,
    manifests: engine.loader.projects.manifestTexts,
  };
  return { program: { ...surroundings, files, broken, library: librarySources(engine.host, library) }, diagnostics };
}
