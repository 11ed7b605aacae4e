import type { SearchEntry } from "../../interpreter/tools/docs/site/search/index.js";
import type { SitePage } from "./frame.js";
import type { SiteFiles } from "./write.js";

/** What the tour, the manual or the reference adds to the site. */
export interface SitePart {
  readonly pages: SitePage[];
  /** The files that get no frame. */
  readonly files: SiteFiles;
  /** Their addresses count from the top of the site. */
  readonly entries: SearchEntry[];
}
