// Makes every file of the site, in memory.
import { RELEASES } from "../../interpreter/releases.js";
import { SEARCH_FILE } from "../../interpreter/tools/docs/site/addresses.js";
import { buildAssets, readLibrary } from "./assets.js";
import { ASSETS, renderPage } from "./frame.js";
import { frontPage } from "./front-page.js";
import { buildManual } from "./manual/index.js";
import { LinkedFiles } from "./manual/linked-files.js";
import { playgroundPage } from "./playground.js";
import { buildReference } from "./reference.js";
import { searchIndex } from "./search.js";
import { buildTour } from "./tour.js";
import type { SiteFiles } from "./write.js";

export async function buildSite(): Promise<SiteFiles> {
  const libraries = new Map(RELEASES.map(({ version }) => [version, readLibrary(version)]));
  const linked = new LinkedFiles();
  // The reference is first, since its search entries name each other by their places in the index. The manual is last,
  // since it renders what the tour links to as well.
  const parts = [buildReference(libraries), buildTour(linked), await buildManual(linked)];
  const pages = [frontPage(), playgroundPage(), ...parts.flatMap((part) => part.pages)];
  return new Map([
    ...pages.map((page) => [page.path, renderPage(page)] as const),
    ...parts.flatMap((part) => [...part.files]),
    ...(await buildAssets(libraries)),
    [`${ASSETS}/${SEARCH_FILE}`, searchIndex(parts.flatMap((part) => part.entries))],
  ]);
}
