// The tour. A lesson is a Markdown file of content/tour/: a title, some text, a `myst` block, perhaps a `stdin` block, the
// `output` block that the tests expect, and something to try.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { PROJECT, readProjectFile } from "../../installers/builder/project.js";
import { LATEST_VERSION } from "../../interpreter/releases.js";
import { html } from "../../interpreter/tools/docs/site/html.js";
import type { Example } from "../common/program.js";
import { currentIf, type Neighbour, pager, type SitePage } from "./frame.js";
import type { LinkedFiles } from "./manual/linked-files.js";
import { type Document, parseDocument, renderTokens, rewriteAddresses } from "./markdown.js";
import { entriesOfDocument } from "./search.js";
import type { SitePart } from "./site-part.js";
import { smallWorkbench } from "./workbench.js";

const FOLDER = "site/content/tour";

const AFTER_THE_TOUR: Neighbour = { href: "../manual/tutorial.html", title: "The tutorial" };

export interface Lesson extends Neighbour {
  /** Its path in the project. */
  readonly path: string;
  readonly document: Document;
  readonly program: Example;
  readonly output: string;
}

function readLesson(fileName: string, index: number): Lesson {
  const path = `${FOLDER}/${fileName}`;
  const document = parseDocument(readProjectFile(path), path);
  const { title, tokens } = document;
  const block = (language: string): string => tokens.find(({ info }) => info === language)?.content ?? "";
  // The number only sets the order. An address and a visitor's draft outlast it.
  const name = fileName.replace(/^\d+-|\.md$/g, "");
  const program: Example = {
    id: `tour/${name}`,
    title,
    code: block("myst"),
    stdin: block("stdin"),
    release: LATEST_VERSION,
  };
  return { path, title, href: index === 0 ? "index.html" : `${name}.html`, document, program, output: block("output") };
}

export const readLessons = (): Lesson[] => readdirSync(join(PROJECT, FOLDER)).sort().map(readLesson);

function lessonPage(lessons: readonly Lesson[], index: number): SitePage {
  const { href, title, document, program } = lessons[index];
  const { tokens } = document;
  const before = tokens.slice(
    0,
    tokens.findIndex(({ type }) => type === "fence"),
  );
  const after = tokens.slice(tokens.findLastIndex(({ type }) => type === "fence") + 1);
  const body = [
    html`<p class="kind">Lesson ${index + 1} of ${lessons.length}</p>`,
    renderTokens(before),
    smallWorkbench(program, "../"),
    renderTokens(after),
    pager(lessons[index - 1], lessons[index + 1] ?? AFTER_THE_TOUR),
  ];
  const menu = lessons.map(
    (lesson, at) =>
      html`<a href="${lesson.href}"${currentIf(at === index)}><small>${at + 1}</small>${lesson.title}</a>`,
  );
  return { path: `tour/${href}`, title, body, menu, hasEditor: true };
}

export function buildTour(linked: LinkedFiles): SitePart {
  const lessons = readLessons();
  for (const { document, path } of lessons) {
    rewriteAddresses(document.tokens, (written) => `../manual/${linked.addressFor(written, path)}`);
  }
  return {
    pages: lessons.map((_lesson, index) => lessonPage(lessons, index)),
    files: new Map(),
    entries: lessons.flatMap(({ document, href }) => entriesOfDocument(document, `tour/${href}`, "Tour")),
  };
}
