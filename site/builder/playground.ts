// The playground's page, and the programs in its menu.
import { readProjectFile } from "../../installers/builder/project.js";
import { LATEST_VERSION, type Version } from "../../interpreter/releases.js";
import type { Example } from "../common/program.js";
import type { SitePage } from "./frame.js";
import { fullWorkbench } from "./workbench.js";

/** A header's line that shows how to run the file from a shell, with the empty comment before it. */
const SHELL_USAGE = /^#\n# {5}.*\bmyst .*\n/m;

interface ExampleOptions {
  readonly stdinFile?: string;
  readonly release?: Version;
}

export function readExample(id: string, title: string, file: string, options: ExampleOptions = {}): Example {
  const { stdinFile, release = LATEST_VERSION } = options;
  const code = readProjectFile(file).replace(SHELL_USAGE, "");
  return { id, title, code, stdin: stdinFile ? readProjectFile(stdinFile) : "", release };
}

export const readExamples = (): Example[] => [
  readExample("shapes", "Records and patterns", "site/content/examples/shapes.mt"),
  readExample("mandelbrot", "The Mandelbrot set", "site/content/examples/mandelbrot.mt"),
  readExample("expenses", "CSV to JSON", "site/content/examples/expenses.mt", {
    stdinFile: "examples/data/expenses.csv",
  }),
  readExample("calculator", "A calculator", "examples/calculator.mt", { stdinFile: "examples/data/sums.txt" }),
  readExample("maze", "A way through a maze", "examples/maze.mt", { stdinFile: "examples/data/maze.txt" }),
  readExample("calendar", "A calendar, on 0.6.2", "examples/calendar.mt", { release: "0.6.2" }),
];

/** What a first visit shows. */
export const readStarter = (): Example => readExample("playground", "Your program", "site/content/examples/starter.mt");

export function playgroundPage(): SitePage {
  return {
    path: "playground/index.html",
    title: "Playground",
    body: fullWorkbench(readStarter(), readExamples()),
    hasEditor: true,
  };
}
