// Where a library comes from, and the rules for the words that reach git.
import { isAbsolute } from "node:path";
import { redact } from "../support/text.js";

/** A git repository, at `ref` or else at one of its version tags. */
export interface GitSource {
  kind: "git";
  /** As written, which may be with credentials. */
  url: string;
  ref?: string;
}

export interface FolderSource {
  kind: "folder";
  /** Relative to the project, with `/`. */
  path: string;
}

export type LibrarySource = GitSource | FolderSource;

export const GIT_PROTOCOLS = ["https", "http", "ssh", "git", "file"];

const NAME = /^[a-z][a-z0-9_-]{0,99}$/;
export const NAME_RULE = "A name starts with a small letter, and goes on with those, digits, _ or -.";

const SCHEME = /^([a-z][a-z0-9+.-]*):\/\//i;
/** git's short form for ssh, `[user@]host:path`. */
const HOST = /^([^/:@]+@)?([^/:@]+|\[[^\]]+\]):/;

export function isLibraryName(text: string): boolean {
  return NAME.test(text);
}

export function isGitUrl(text: string): boolean {
  // A drive of Windows looks like a host.
  return SCHEME.test(text) || (HOST.test(text) && !isAbsolute(text));
}

export function isLocalUrl(url: string): boolean {
  return url.startsWith("file://");
}

export function usesSsh(url: string): boolean {
  return (SCHEME.exec(url)?.[1] ?? "ssh") === "ssh";
}

/** Says why git must not be given this URL, as the end of a sentence. */
export function problemWithUrl(url: string): string | undefined {
  if (!isGitUrl(url)) return "has neither a scheme, such as https:// or file://, nor a host:";
  if (/\p{Cc}/u.test(url)) return "has a control character";
  const scheme = SCHEME.exec(url)?.[1];
  // `ext::COMMAND` and the like make git run a program.
  if (scheme === undefined ? /^[^/:[]*::/.test(url) : !GIT_PROTOCOLS.includes(scheme))
    return `uses a protocol other than ${GIT_PROTOCOLS.join(", ")}`;
  if (scheme === undefined && /^[^/:@]+:[^/]*@[^/]+[:/]/.test(url)) return "has credentials, and no scheme";
  const address = url.replace(SCHEME, "");
  const looksLikeOption = /^([^/]*@)?\[?-/.test(address) || (scheme === undefined && /^[^/]*:-/.test(address));
  return looksLikeOption || address.startsWith("-") ? "could be taken for an option" : undefined;
}

/** Whether the text can name a branch, a tag or a commit, and nothing else of git's syntax. */
export function isRef(text: string): boolean {
  return /^[^-+/]/.test(text) && !/[\p{Cc} ~^:?*[\\]|\.\.|@\{/u.test(text);
}

/** The same for every spelling of one repository's address that differs only in credentials, `.git` or a last `/`. */
export function repositoryKey(url: string): string {
  return redact(url)
    .replace(/\/+$/, "")
    .replace(/\.git$/, "");
}

/** The same for two sources exactly if they offer the same code. */
export function sourceKey(source: LibrarySource): string {
  return source.kind === "folder" ? `folder ${source.path}` : `git ${repositoryKey(source.url)} ${source.ref ?? ""}`;
}

export function describeSource(source: LibrarySource): string {
  if (source.kind === "folder") return `the folder ${source.path}`;
  return `${redact(source.url)}${source.ref === undefined ? "" : ` at ${source.ref}`}`;
}

export function shortCommit(commit: string): string {
  return commit.slice(0, 7);
}
