// `myst --docs DIR --html OUT` (docs/doc-site.md).
import { statSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import type { Level } from "../../../releases.js";
import type { Documentation } from "../model.js";
import { Addresses, HOME_PAGE, SCRIPT_FILE, SEARCH_FILE, STYLE_FILE } from "./addresses.js";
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
export function writeSite(documentation: Documentation, { path, output, levelFor }: SiteOptions): number {
  const documented = resolve(path);
  const site: Site = {
    ...documentation,
    title: documentation.project.name || basename(documented),
    hierarchy: new Hierarchy(documentation.root),
    addresses: new Addresses(statSync(documented).isDirectory() ? documented : dirname(documented)),
    levelFor,
  };
  const { hierarchy, addresses, sources } = site;
  const pages = new Map([[HOME_PAGE, renderPage(site, homePage(site))]]);
  for (const container of hierarchy.containers) {
    pages.set(addresses.page(container), renderPage(site, containerPage(site, container)));
  }
  for (const source of sources)
    pages.set(addresses.sourcePage(source.path), renderPage(site, sourcePage(site, source)));
  publish(output, new Map([[STYLE_FILE, STYLE], [SCRIPT_FILE, SCRIPT], [SEARCH_FILE, searchIndex(site)], ...pages]));
  return pages.size;
}
