// Where each thing is in the site. All files lie in one folder, so a link is the same from every page.
import type { Paths } from "../../../host/files.js";
import type { ContainerDoc, MemberDoc, Statement } from "../model.js";

export const HOME_PAGE = "index.html";
export const STYLE_FILE = "site.css";
export const SITE_SCRIPT_FILE = "site.js";
export const SEARCH_FILE = "search-index.js";

/** Well within the 255 bytes that file systems allow. */
const LONGEST_STEM = 150;

export class Addresses {
  private readonly pages = new Map<ContainerDoc | string, string>();
  /** In lower case, since `JSON.html` and `Json.html` are one file on macOS. */
  private readonly taken = new Set([HOME_PAGE]);

  /** `sourceName` gives the name that the site shows for a source file. */
  constructor(
    readonly sourceName: (file: string) => string,
    private readonly paths: Paths,
  ) {}

  page(container: ContainerDoc): string {
    return container.kind === "root" ? HOME_PAGE : this.pageFor(container, container.fullName);
  }

  member(container: ContainerDoc, member: MemberDoc): string {
    return `${this.page(container)}#${anchorOf(member)}`;
  }

  sourcePage(file: string): string {
    return this.pageFor(file, `source.${this.sourceName(file)}`);
  }

  sourceLine({ source, line }: Statement): string {
    return `${this.sourcePage(source.path)}#L${line}`;
  }

  private pageFor(subject: ContainerDoc | string, title: string): string {
    const known = this.pages.get(subject);
    if (known !== undefined) return known;
    const plain = title.replace(/[^\w.-]+/g, "-").slice(0, LONGEST_STEM);
    // On Windows, the page of a type named Aux or Con would be a device.
    const stem = this.paths.faultOfName(`${plain}.html`) ? `_${plain}` : plain;
    let name = `${stem}.html`;
    for (let copy = 2; this.taken.has(name.toLowerCase()); copy++) name = `${stem}-${copy}.html`;
    this.taken.add(name.toLowerCase());
    this.pages.set(subject, name);
    return name;
  }
}

/**
 * `map` for an instance method, `self.open` for a static one, and `entry.color` for a layout's entry. A sign is spelled
 * by its code, as in `empty-3f`.
 */
export function anchorOf(member: MemberDoc): string {
  const name = member.name.replace(/\W/g, (sign) => `-${sign.charCodeAt(0).toString(16)}`);
  if (member.kind !== "method") return member.kind === "constant" ? name : `${member.kind}.${name}`;
  const [{ node }] = member.clauses;
  return node.kind === "Def" && node.isStatic ? `self.${name}` : name;
}
