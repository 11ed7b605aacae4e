// `myst --docs DIR --html OUT` (docs/doc-site.md).
import { isFolder } from "../../../host/files.js";
import type { System } from "../../../host/system.js";
import { PRELUDE } from "../../../loader/library.js";
import type { Level } from "../../../releases.js";
import type { Source } from "../../../syntax/source.js";
import { collectAsLoaded, type LoadedDefinitions, type RequireResolver } from "../load-order.js";
import type { Documentation } from "../model.js";
import { Addresses, HOME_PAGE, SEARCH_FILE, SITE_SCRIPT_FILE, STYLE_FILE } from "./addresses.js";
import { containerPage } from "./container-page.js";
import { descendantsOf } from "./containers.js";
import { Hierarchy } from "./hierarchy.js";
import { homePage } from "./home-page.js";
import { type Page, renderPage } from "./layout.js";
import { Lookup } from "./lookup.js";
import { siteScript } from "./script.js";
import { entriesOf, searchScript } from "./search/index.js";
import type { Site } from "./site.js";
import { sourcePage } from "./source-page.js";
import { styleSheet } from "./style.js";

export interface SiteOptions {
  /** The folder or file that was documented. */
  readonly path: string;
  /** True if that is the build's own library. */
  readonly isLibrary: boolean;
  readonly level: Level;
  readonly resolver: RequireResolver;
  levelFor(file: string): Level;
}

/** Every page without its frame, by the name of its file. */
export function pagesOf(site: Site): Map<string, Page> {
  const { containers, addresses, sources } = site;
  const pages = new Map([[HOME_PAGE, homePage(site)]]);
  for (const container of containers) pages.set(addresses.page(container), containerPage(site, container));
  for (const source of sources) pages.set(addresses.sourcePage(source.path), sourcePage(site, source));
  return pages;
}

/** The content of every file, by its name. */
export function filesOf(site: Site): Map<string, string> {
  const pages = Array.from(pagesOf(site), ([name, page]) => [name, renderPage(site, page)] as const);
  return new Map([
    [STYLE_FILE, styleSheet()],
    [SITE_SCRIPT_FILE, siteScript()],
    [SEARCH_FILE, searchScript(entriesOf(site))],
    ...pages,
  ]);
}

export function siteOf(system: System, { project, files }: Documentation, options: SiteOptions): Site {
  const { paths } = system;
  const documented = paths.resolve(options.path);
  const folder = isFolder(system.files, documented) ? documented : paths.dirname(documented);
  const addresses = new Addresses((file) => paths.relative(folder, file), paths);
  const definitions = collectAsLoaded(files, options.resolver);
  const { root } = definitions;
  const containers = descendantsOf(root);
  const lookup = new Lookup(root, containers, options.level);
  const sources = files.map(({ source }) => source);
  return {
    project,
    title: project.name || paths.basename(documented),
    root,
    containers,
    sources,
    requests: options.isLibrary ? libraryRequests(sources, definitions, addresses) : new Map(),
    lookup,
    hierarchy: new Hierarchy(lookup, containers),
    addresses,
    levelFor: options.levelFor,
  };
}

/** What lies in the library's folders is built in or loads by itself, and so does all that the prelude requires. */
function libraryRequests(
  sources: readonly Source[],
  { reachedFrom }: LoadedDefinitions,
  { sourceName }: Addresses,
): Map<Source, string> {
  const prelude = sources.find(({ path }) => sourceName(path) === PRELUDE);
  const loaded = prelude && reachedFrom(prelude);
  const optional = sources.filter((source) => !sourceName(source.path).includes("/") && !loaded?.has(source));
  // What such a file requires needs it too. Where several lead to a file, the one that loads the least comes last, and wins.
  const requests = optional
    .sort((one, other) => reachedFrom(other).size - reachedFrom(one).size)
    .flatMap((source) =>
      [...reachedFrom(source)]
        .filter((reached) => !loaded?.has(reached))
        .map((reached): [Source, string] => [reached, `stdlib/${sourceName(source.path)}`]),
    );
  return new Map(requests);
}
