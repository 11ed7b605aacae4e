// Finds the dependencies that a file may require by name, and the dependency that a file belongs to. It reads only
// myst.json files: fetching is mtenv's job.
import { orUndefined } from "../host/errors.js";
import { statusIfAny } from "../host/files.js";
import { decodeLossily, encodeUtf8 } from "../host/utf8.js";
import { type Dependency, ProjectError } from "../runtime/units/unit.js";
import { hashBytes } from "./library.js";
import { EMPTY_MANIFEST, MANIFEST_FILE, type Manifest, MODULES_FOLDER, parseManifest } from "./manifest.js";
import { foldersOf, isExplicitPath, isReadable, nameInLibrary, resolveRequire, type SearchContext } from "./resolve.js";

/** A folder of Myst code with its myst.json: the program's project, or one of its dependencies. */
interface Package {
  readonly folder: string;
  readonly manifest: Manifest;
}

interface Library extends Package {
  readonly dependency: Dependency;
  readonly isFetched: boolean;
}

interface Project extends Package {
  /** All that it needs, directly or not. There is one of each name. */
  readonly libraries: ReadonlyMap<string, Library>;
}

/** Whose code a file is. Without a library, it is the program's. */
interface Owner {
  readonly project: Project;
  readonly library?: Library | undefined;
}

export class Projects {
  /** The text of each myst.json that was read, for `--compile` to carry. */
  readonly manifestTexts: Record<string, string> = {};
  /** By folder, the nearest project at or above it. */
  private readonly nearest = new Map<string, Project | undefined>();
  /** The owners of the dependencies' files that have been required. */
  private readonly owners = new Map<string, Owner>();

  constructor(private readonly context: SearchContext) {}

  /** Like `resolveRequire`, with dependencies first. It finds nothing wherever `problemWith` has an error. */
  resolve(written: string, from: string): string | undefined {
    const { context } = this;
    const request = context.system.paths.withSlashes(written);
    if (!this.mayNameDependency(request, from)) return resolveRequire(request, from, context);
    const [name] = request.split("/");
    const library = this.libraryNamed(name, from);
    if (library) return this.fileIn(library, request);
    const [owner] = this.ownersOf(from);
    const own = owner?.library ?? owner?.project;
    if (own?.manifest.error) return undefined;
    // A library's specs, and its own files, name it as its users do.
    const isOwnName = own !== undefined && name === own.manifest.name;
    return resolveRequire(request, from, context) ?? (isOwnName ? this.fileIn(own, request) : undefined);
  }

  /** Explains why `resolve` found nothing, if a project is the reason. */
  problemWith(written: string, from: string): ProjectError | undefined {
    const request = this.context.system.paths.withSlashes(written);
    if (!this.mayNameDependency(request, from)) return undefined;
    const [name] = request.split("/");
    const missing = (cause: string, advice: string): ProjectError =>
      new ProjectError("FileNotFound", `failed to require '${request}': ${cause}`, advice);
    const library = this.libraryNamed(name, from);
    if (library === undefined) {
      const [owner] = this.ownersOf(from);
      const own = owner?.library ?? owner?.project;
      if (own?.manifest.error || !owner?.project.libraries.has(name)) return own?.manifest.error;
      const cause = `${this.context.system.paths.join(own?.folder ?? "", MANIFEST_FILE)} does not list ${name}`;
      return missing(cause, "Only another dependency asks for it. Add it with `mtenv deps add`.");
    }
    const { folder, manifest, isFetched } = library;
    if (statusIfAny(this.context.system.files, folder)?.kind !== "folder") {
      const cause = `the dependency ${name} is not in ${folder}. Run \`mtenv sync\``;
      return missing(cause, isFetched ? "`myst` never fetches anything." : `Check its \`path\` in ${MANIFEST_FILE}.`);
    }
    const advice =
      request === name
        ? `Name one of its files, as in \`require "${name}/FILE.mt"\`, or give it a \`main\` in its ${MANIFEST_FILE}.`
        : "Name the file with its extension. If it was deleted, `mtenv sync --force` brings it back.";
    return manifest.error ?? missing(`the dependency ${name} has no file ${this.pathIn(library, request)}`, advice);
  }

  /** Returns the dependency whose code the file at `path` is, when `from` requires it. */
  dependencyOf(path: string, from: string): Dependency | undefined {
    return this.ownerOfRequired(path, from)?.library?.dependency;
  }

  /** Like `dependencyOf`, for a file that is about to run. Its own `require`s then count as that dependency's. */
  claim(path: string, from: string): Dependency | undefined {
    const owner = this.ownerOfRequired(path, from);
    if (owner?.library) this.owners.set(path, owner);
    return owner?.library?.dependency;
  }

  private appliesTo(file: string): boolean {
    const { level, library } = this.context;
    return level.dependencies && file !== "" && nameInLibrary(library, file) === undefined;
  }

  private mayNameDependency(request: string, from: string): boolean {
    return !request.startsWith("stdlib/") && this.appliesTo(from) && !isExplicitPath(request, this.context);
  }

  /** A file belongs to the innermost library that it lies in. One that lies in none shares its requirer's top level. */
  private ownerOfRequired(path: string, from: string): Owner | undefined {
    if (!this.appliesTo(from) || !this.appliesTo(path)) return undefined;
    const owners = this.ownersOf(from);
    const holds = ({ folder }: Package): boolean => path.startsWith(`${folder}/`);
    for (const { project } of owners) {
      // A library may lie around the project, as it does for an example in the library's own repository.
      const isInner = (library: Library): boolean => !holds(project) || library.folder.length > project.folder.length;
      const [library] = [...project.libraries.values()]
        .filter((candidate) => holds(candidate) && isInner(candidate))
        .sort((one, other) => other.folder.length - one.folder.length);
      if (library) return { project, library };
    }
    return owners[0];
  }

  /** There are two only for a file that is reached through a link. */
  private ownersOf(file: string): Owner[] {
    const known = this.owners.get(file);
    if (known) return [known];
    const projects = [...foldersOf(file, this.context)].flatMap((folder) => this.projectAround(folder) ?? []);
    return projects.map((project) => ({ project }));
  }

  private libraryNamed(name: string, from: string): Library | undefined {
    const find = (): Library | undefined => {
      const lists = ({ project, library }: Owner): boolean =>
        name === library?.dependency.name ||
        (library && library.manifest !== EMPTY_MANIFEST ? library : project).manifest.dependencies.has(name);
      return this.ownersOf(from).find(lists)?.project.libraries.get(name);
    };
    const known = find();
    if (known && known.manifest !== EMPTY_MANIFEST && !known.manifest.error) return known;
    // `mtenv` may have changed the project since it was read, as during a session of the REPL.
    this.nearest.clear();
    return find();
  }

  private pathIn({ folder, manifest }: Package, request: string): string {
    const [, ...inside] = request.split("/");
    return this.context.system.paths.join(folder, ...(inside.length > 0 ? inside : [manifest.main]));
  }

  private fileIn(found: Package, request: string): string | undefined {
    const path = this.pathIn(found, request);
    return !found.manifest.error && isReadable(this.context, path) ? path : undefined;
  }

  private projectAround(folder: string): Project | undefined {
    if (!this.nearest.has(folder)) {
      const manifest = this.manifestIn(folder);
      const above = this.context.system.paths.dirname(folder);
      if (manifest) this.nearest.set(folder, { folder, manifest, libraries: this.librariesOf({ folder, manifest }) });
      else this.nearest.set(folder, above === folder ? undefined : this.projectAround(above));
    }
    return this.nearest.get(folder);
  }

  /** Goes breadth-first, so that the project's own source for a name overrides a library's. */
  private librariesOf(project: Package): ReadonlyMap<string, Library> {
    const { basename, dirname, join, resolve } = this.context.system.paths;
    // A fetched library whose own files are run, such as its specs, has its dependencies beside it.
    const above = dirname(project.folder);
    const outer = basename(above) === MODULES_FOLDER ? this.projectAround(dirname(above)) : undefined;
    if (outer?.libraries.get(basename(project.folder))?.folder === project.folder) return outer.libraries;

    const libraries = new Map<string, Library>();
    const askers = [project];
    for (const asker of askers) {
      for (const [name, path] of asker.manifest.dependencies) {
        if (libraries.has(name)) continue;
        const folder = path === undefined ? join(project.folder, MODULES_FOLDER, name) : resolve(asker.folder, path);
        const dependency = { name, id: `${name}_${hashBytes(encodeUtf8(folder)).toString(36)}` };
        const manifest = this.manifestIn(folder) ?? EMPTY_MANIFEST;
        const library = { folder, manifest, dependency, isFetched: path === undefined };
        libraries.set(name, library);
        askers.push(library);
      }
    }
    return libraries;
  }

  private manifestIn(folder: string): Manifest | undefined {
    const { system, manifests } = this.context;
    const path = system.paths.join(folder, MANIFEST_FILE);
    const read = (): string | undefined =>
      statusIfAny(system.files, path)?.kind === "file" ? decodeLossily(system.files.read(path)) : undefined;
    const text = manifests ? manifests[path] : orUndefined(read);
    if (text === undefined) return undefined;
    this.manifestTexts[path] = text;
    return parseManifest(path, text);
  }
}
