import { isAbsolute, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { Failure } from "../support/failure.js";
import { platform } from "../support/platform.js";

const HAS_SCHEME = /^(file:|[a-z][a-z0-9+.-]*:\/\/)/i;
const LOGIN = /^[^/:]*:[^/]*@/;

export function isUrl(text: string): boolean {
  return HAS_SCHEME.test(text);
}

export function isHttp(url: URL): boolean {
  return url.protocol === "http:" || url.protocol === "https:";
}

/** An http, https or file URL, from such a URL or from a path. */
export function parseLocation(text: string): URL {
  if (!isUrl(text) && !isAbsolute(text) && LOGIN.test(text)) {
    throw new Failure("That address has credentials, and no scheme.", "Start it with https://.");
  }
  if (!isUrl(text)) return pathToFileURL(resolve(text));
  const url = URL.parse(text);
  const isFileUrl = url?.protocol === "file:" && (url.host === "" || platform.hasNetworkShares);
  if (url && (isHttp(url) || isFileUrl)) return url;
  throw new Failure(
    `${text} is not an http:, https: or file: URL that mtenv can read.`,
    "Check its spelling. A file: URL has three slashes, and characters such as / and # in a password must be percent-encoded.",
  );
}

export function withoutCredentials(url: URL): URL {
  const clean = new URL(url);
  clean.username = "";
  clean.password = "";
  return clean;
}

/** For messages. The query is left out too, since it may be a signed ticket. */
export function describeLocation(url: URL): string {
  return url.protocol === "file:" ? fileURLToPath(url) : `${url.origin}${url.pathname}`;
}

/** A release folder's URL, from which its files' names can be resolved. */
export function parseFolderLocation(text: string): URL {
  const url = parseLocation(text);
  url.pathname = `${url.pathname.replace(/\/index\.json$/, "").replace(/\/+$/, "")}/`;
  return url;
}

/** It keeps the folder's query, which may be the ticket to every file in it. */
export function fileIn(folder: URL, file: string): URL {
  return new URL(`${file.split("/").map(encodeURIComponent).join("/")}${folder.search}`, folder);
}
