import { sep } from "node:path";
import { readSetting } from "../home/settings.js";
import { fetchArchive } from "./fetch.js";
import { isUrl, parseLocation, withoutCredentials } from "./location.js";
import { mirrorToken } from "./release-folder.js";
import type { Context, Source } from "./source.js";

export function isArchiveLocation(text: string): boolean {
  return isUrl(text) || text.includes("/") || text.includes(sep) || /\.(tar\.gz|tgz)$/i.test(text);
}

/** An archive by path or URL. */
export function archiveSource(context: Context, location: string, sha256?: string): Source {
  const url = parseLocation(location);
  // The token is the mirror's, and no other host may see it.
  const isOnMirror = URL.parse(readSetting(context.home, "mirror") ?? "")?.origin === url.origin;
  const remote = { url, token: isOnMirror ? mirrorToken() : undefined };
  return async (stage) => {
    const archive = await fetchArchive(context, remote, { sha256: sha256?.toLowerCase() }, stage);
    const origin = { source: "archive", location: withoutCredentials(url).href, sha256: archive.sha256 } as const;
    return { ...archive, origin };
  };
}
