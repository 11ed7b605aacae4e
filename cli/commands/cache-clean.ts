import { cleanDownloads } from "../home/downloads.js";
import { cleanLibraryCache } from "../home/library-cache.js";
import { formatSize, plural } from "../support/text.js";
import { MtenvCommand } from "./base.js";

export class CacheClean extends MtenvCommand {
  static override summary = "Drop downloaded archives and fetched repositories.";
  static override description =
    "Installed versions, each project's myst_modules/, and downloads in progress, are left alone.";
  static override examples = ["mtenv cache clean"];

  async run(): Promise<void> {
    await this.parse(CacheClean);
    const { files, bytes } = cleanDownloads(this.context.home);
    this.log(`Removed ${plural(files, "download")} (${formatSize(bytes)})`);
    const libraries = cleanLibraryCache(this.context.home);
    if (libraries.repositories > 0)
      this.log(`Removed ${plural(libraries.repositories, "library source")} (${formatSize(libraries.bytes)})`);
  }
}
