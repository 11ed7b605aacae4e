// The files of a new project.
import { PIN_FILE } from "../selection/pin-file.js";
import { MANIFEST_FILE } from "./manifest.js";
import { MODULES_FOLDER } from "./project.js";

export const WORKFLOW_FILE = ".github/workflows/test.yml";
export const ACTION_PLACEHOLDER = "OWNER/REPOSITORY/installers/action@COMMIT";
export const FILL_IN_ACTION = "Replace OWNER/REPOSITORY and COMMIT with those of mtenv's own repository.";

/** A module of one of these names would reopen, or clash with, one that every program or spec has. */
const BUILT_IN_NAMES = new Set(
  `Assert Boolean Enumerable File Float Functor Integer Kernel List Map Nil Object Protocol Random Range Spec Std
  String Symbol Time Type`.split(/\s+/),
);

export interface Template {
  name: string;
  release: string;
  isLibrary: boolean;
  /** What the workflow's `uses` names. */
  action: string;
}

function moduleName(name: string): string {
  const words = name.replace(/(?:^|[-_]+)(.?)/g, (_, letter: string) => letter.toUpperCase());
  return BUILT_IN_NAMES.has(words) ? `${words}Lib` : words;
}

const PROGRAM = `def greeting(name)
  "Hello, <(name)>!"
end

puts(greeting(ARGV[0] || "world"))
`;

const library = (module: string): string => `defmodule ${module}
  #doc
  #| Greets someone by name.
  def greeting(name)
    "Hello, <(name)>!"
  end
end
`;

const spec = (subject: string, call: string): string => `require "stdlib/spec.mt"
require "../main.mt"

describe("${subject}") do
  it("greets by name") do
    assert(${call}("Myst")).equals("Hello, Myst!")
  end
end
`;

const programReadme = (name: string): string => `# ${name}

\`\`\`sh
mtenv sync     # installs the pinned Myst and the libraries
myst main.mt
myst --test
\`\`\`
`;

const libraryReadme = (name: string, module: string): string => `# ${name}

A library for Myst. Add it to a project with \`mtenv deps add URL\`, where URL is this repository's.

\`\`\`myst
require "${name}"

puts(${module}.greeting("world"))
\`\`\`

To work on it, run \`mtenv sync\` and \`myst --test\`. To publish a version, push a tag such as \`v1.0.0\`.
`;

const workflow = (action: string): string => `name: Test
on: [push, pull_request]
jobs:
  test:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v6
      # Installs the pinned Myst, and runs \`mtenv sync --frozen\`.${action === ACTION_PLACEHOLDER ? `\n      # ${FILL_IN_ACTION}` : ""}
      - uses: ${action}
      - run: myst --check .
      - run: myst --test
`;

/** The files that make sense only together, by path. myst.json is last, so that a project is whole once it has one. */
export function codeFiles({ name, release, isLibrary }: Template): Record<string, string> {
  const module = moduleName(name);
  return {
    "main.mt": isLibrary ? library(module) : PROGRAM,
    "spec/main_spec.mt": isLibrary ? spec(module, `${module}.greeting`) : spec(name, "greeting"),
    [MANIFEST_FILE]: `${JSON.stringify({ name, myst: `>=${release}`, dependencies: {} }, null, 2)}\n`,
  };
}

/** The files of which a folder, such as a fresh clone, may have its own. */
export function supportFiles({ name, release, isLibrary, action }: Template): Record<string, string> {
  return {
    [PIN_FILE]: `${release}\n`,
    "README.md": isLibrary ? libraryReadme(name, moduleName(name)) : programReadme(name),
    ".gitignore": `/${MODULES_FOLDER}/\n`,
    [WORKFLOW_FILE]: workflow(action),
  };
}
