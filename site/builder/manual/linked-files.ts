// The manual links to files all over the project. Each gets a place in manual/, so that no link leaves the site.
import { statSync } from "node:fs";
import { join, posix } from "node:path";
import { PROJECT } from "../../../installers/builder/project.js";

export const README = "README.md";

export type LinkedKind = "markdown" | "picture" | "folder" | "text";

export interface LinkedFile {
  /** Its path in the project. */
  readonly path: string;
  readonly kind: LinkedKind;
  /** Its name in manual/. */
  readonly name: string;
}

function kindOf(path: string): LinkedKind | undefined {
  const status = statSync(join(PROJECT, path), { throwIfNoEntry: false });
  if (status === undefined || path.startsWith("..")) return undefined;
  if (status.isDirectory()) return "folder";
  if (path.endsWith(".md")) return "markdown";
  return /\.(svg|png|jpe?g|gif|webp)$/.test(path) ? "picture" : "text";
}

function nameOf(path: string, kind: LinkedKind): string {
  if (path === README) return "index.html";
  const flat = path.replace(/^docs\//, "").replace(/[^\w.-]+/g, ".");
  if (kind === "picture") return flat;
  return kind === "markdown" ? flat.replace(/\.md$/, ".html") : `source.${flat}.html`;
}

export class LinkedFiles {
  /** By path. A loop over this also meets the files that are added meanwhile. */
  readonly all = new Map<string, LinkedFile>();

  /** Returns undefined if the project has no such file. */
  add(path: string): LinkedFile | undefined {
    const kind = kindOf(path);
    if (kind && !this.all.has(path)) this.all.set(path, { path, kind, name: nameOf(path, kind) });
    return this.all.get(path);
  }

  /** Turns an address that is written in the file `from` into one that counts from manual/. */
  addressFor(written: string, from: string): string {
    if (/^([a-z]+:|#)/.test(written)) return written;
    const [path, anchor] = written.split("#");
    const file = this.add(posix.join(posix.dirname(from), decodeURI(path)).replace(/\/$/, ""));
    if (file === undefined)
      throw new Error(`${from} links to ${written}, which the project does not have. Mend the link.`);
    return anchor === undefined ? file.name : `${file.name}#${anchor}`;
  }
}
