// The titled parts of a page.
import { type Content, type Html, html } from "./html.js";
import type { MemberGroup } from "./members.js";

export interface Section {
  readonly title: string;
  readonly anchor: string;
  readonly markup: Html;
  /** The members that the outline lists under it. */
  readonly group?: MemberGroup;
}

export function section(title: string, body: Content): Section {
  // The hyphen keeps it apart from the anchor of any member.
  const anchor = `section-${title.toLowerCase().replace(/\W+/g, "-")}`;
  return { title, anchor, markup: html`<section><h2 id="${anchor}">${title}</h2>\n${body}</section>\n` };
}
