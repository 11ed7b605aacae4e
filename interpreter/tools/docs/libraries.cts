// These libraries are slow to set up, and only `--docs` needs them. CommonJS can load one at its first use.
const loadYaml = (): typeof import("yaml") => require("yaml");
const loadMarkdownIt = (): typeof import("markdown-it") => require("markdown-it");

export = { loadYaml, loadMarkdownIt };
