// `myst --docs DIR --html OUT` (docs/doc-site.md).
import { isFolder } from "../../../host/files.js";
import type { System } from "../../../host/system.js";
import type { Level } from "../../../releases.js";
import type { Documentation } from "../model.js";
import { Addresses, HOME_PAGE, SEARCH_FILE, SITE_SCRIPT_FILE, STYLE_FILE } from "./addresses.js";
import { containerPage } from "./container-page.js";
import { Hierarchy } from "./hierarchy.js";
import { homePage } from "./home-page.js";
import { renderPage } from "./layout.js";
import { publish } from "./publish.js";
import { SCRIPT } from "./script.js";
import { searchIndex } from "./search-index.js";
import type { Site } from "./site.js";
import { sourcePage } from "./source-page.js";
import { STYLE } from "./style.js";

export interface SiteOptions {
  /** The folder or file that was documented. */
  readonly path: string;
  readonly output: string;
  levelFor(file: string): Level;
}

/** Gives the number of pages. */
export function writeSite(
  system: System,
  documentation: Documentation,
  { path, output, levelFor }: SiteOptions,
): number {
  const { files, paths } = system;
  const documented = paths.resolve(path);
  const folder = isFolder(files, documented) ? documented : paths.dirname(documented);
  const site: Site = {
    ...documentation,
    title: documentation.project.name || paths.basename(documented),
    hierarchy: new Hierarchy(documentation.root),
    addresses: new Addresses((file) => paths.relative(folder, file)),
    levelFor,
  };
  const { hierarchy, addresses, sources } = site;
  const pages = new Map([[HOME_PAGE, renderPage(site, homePage(site))]]);
  for (const container of hierarchy.containers) {
    pages.set(addresses.page(container), renderPage(site, containerPage(site, container)));
  }
  for (const source of sources)
    pages.set(addresses.sourcePage(source.path), renderPage(site, sourcePage(site, source)));
  publish(
    system,
    output,
    new Map([[STYLE_FILE, STYLE], [SITE_SCRIPT_FILE, SCRIPT], [SEARCH_FILE, searchIndex(site)], ...pages]),
  );
  return pages.size;
}
