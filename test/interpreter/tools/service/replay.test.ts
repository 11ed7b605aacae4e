// Types the example programs a character at a time, and asks at each step what an editor would.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { Source } from "../../../../interpreter/syntax/source.js";
import * as service from "../../../../interpreter/tools/service/index.js";
import { open } from "../../../support/service.js";

const EXAMPLES = join(import.meta.dirname, "../../../../examples");
const names = readdirSync(EXAMPLES, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".mt"));
const examples = Object.fromEntries(names.map((name) => [name, readFileSync(join(EXAMPLES, name), "utf8")]));

/** ALL_EXAMPLES=1 types every one. */
const TYPED = process.env.ALL_EXAMPLES
  ? names
  : ["calculator.mt", "maze.mt", "bookmarks/store.mt", "timesheet/lib/shift.mt"];

function askAt(workspace, file, offset) {
  const isInFile = ({ start, end }) => start >= 0 && start <= end && end <= file.source.text.length;
  const completions = service.complete(workspace, file, offset);
  const hover = service.hover(workspace, file, offset);
  service.describe(completions.candidates[0]?.definitions() ?? []);
  service.signatureHelp(workspace, file, offset);
  service.findDefinitions(workspace, file, offset);
  service.prepareRename(workspace, file, offset);
  const spans = [
    completions,
    ...(hover ? [hover] : []),
    ...service.findHighlights(workspace, file, offset),
    ...service.codeActions(workspace, file, { start: offset, end: offset }),
  ];
  expect(spans.filter((span) => !isInFile(span))).toEqual([]);
  // VS Code drops the whole outline if one name is empty, or lies outside its definition.
  const symbols = service.documentSymbols(file);
  for (const { name, start, end, nameSpan, children } of symbols) {
    expect(name !== "" && start <= nameSpan.start && nameSpan.end <= end, name).toBe(true);
    symbols.push(...children);
  }
  return { labels: completions.candidates.map(({ label }) => label), hover };
}

// The first way adds to the end of the file. The second fills each line in, with the rest of the file below it.
const WAYS = {
  "from the top": (text, offset) => text.slice(0, offset),
  "line by line": (text, offset) => text.slice(0, offset) + text.slice(text.indexOf("\n", offset)),
};

test.each(TYPED.flatMap((name) => Object.keys(WAYS).map((way) => [name, way])))("%s, %s", (name, way) => {
  const text = examples[name];
  const [workspace, { path }] = open({ [name]: text, ...examples });
  const counts = { hovers: 0, dots: 0, offered: 0 };
  for (let offset = 0; offset < text.length; offset++) {
    const typed = WAYS[way](text, offset);
    try {
      const { labels, hover } = askAt(workspace, workspace.checker.model.setFile(new Source(path, typed)), offset);
      const method = /[\w)\]]\.$/.test(text.slice(0, offset)) && /^[A-Za-z]\w*[?!]?/.exec(text.slice(offset))?.[0];
      if (hover) counts.hovers++;
      if (method && labels.length > 0) counts.dots++;
      if (method && labels.includes(method)) counts.offered++;
    } catch (cause) {
      throw new Error(`After typing ${JSON.stringify(text.slice(0, offset).slice(-80))}`, { cause });
    }
  }
  // A method that the file defines further down cannot be offered yet.
  expect(counts.offered).toBeGreaterThan(counts.dots * 0.8);
  expect(counts.hovers).toBeGreaterThan(text.length / 100);
});
