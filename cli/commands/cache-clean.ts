import { cleanDownloads } from "../home/downloads.js";
import { formatSize, plural } from "../support/text.js";
import { MtenvCommand } from "./base.js";

export class CacheClean extends MtenvCommand {
  static override summary = "Drop downloaded archives.";
  static override description = "Installed versions, and downloads in progress, are left alone.";
  static override examples = ["mtenv cache clean"];

  async run(): Promise<void> {
    await this.parse(CacheClean);
    const { files, bytes } = cleanDownloads(this.context.home);
    this.log(`Removed ${plural(files, "download")} (${formatSize(bytes)})`);
  }
}
