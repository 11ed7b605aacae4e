// The import order of docs/architecture.md: each layer may import only the layers after it.
const CLI_LAYERS = [
  "(mtenv|myst-shim)\\.ts",
  "commands/",
  "terminal/",
  "operations/",
  "projects/",
  "sources/",
  "selection/",
  "shell/",
  "home/",
  "support/",
];
const FRONT_END = ["formatter/", "compiler/", "analysis/", "syntax/"];
const BACK_END = ["native/", "runtime/"];
const INTERPRETER_LAYERS = [
  "main\\.ts",
  "tools/",
  "embedding/",
  "command/",
  "tasks/",
  "engine\\.ts",
  "report/",
  "loader/",
  "host/node/",
  ...FRONT_END,
  ...BACK_END,
  "host/(?!node/)",
  "regex-syntax\\.ts",
  "releases\\.ts",
];
const SITE_LAYERS = ["main\\.ts", "builder/", "page/", "worker/", "host/", "common/"];
const IN_A_BROWSER = "^site/(page|worker|host|common)/";

const NODE_HOST = "^interpreter/host/node/";
// These follow the grammar, which is recursive, so their files import each other.
const RECURSIVE_FOLDERS = "^interpreter/(syntax/grammar|compiler|formatter/printers)/";

const anyOf = (root, layers) => `^${root}/(${layers.join("|")})`;
const forbid = (name, from, to) => ({ name, severity: "error", from, to });
const pointDown = (root, layers) =>
  layers
    .slice(1)
    .map((layer, index) =>
      forbid("imports-point-down", { path: anyOf(root, [layer]) }, { path: anyOf(root, layers.slice(0, index + 1)) }),
    );

module.exports = {
  forbidden: [
    forbid(
      "no-circles",
      { pathNot: RECURSIVE_FOLDERS },
      { circular: true, viaOnly: { dependencyTypesNot: ["type-only"] } },
    ),
    forbid("mtenv-and-myst-meet-in-files", { path: "^cli/" }, { path: "^(interpreter|installers)/" }),
    forbid("mtenv-and-myst-meet-in-files", { path: "^interpreter/" }, { path: "^(cli|installers)/" }),
    forbid("host-is-the-only-way-out", { path: "^interpreter/", pathNot: NODE_HOST }, { dependencyTypes: ["core"] }),
    forbid(
      "only-an-entry-chooses-the-host",
      { path: "^interpreter/", pathNot: [NODE_HOST, "^interpreter/embedding/"] },
      { path: NODE_HOST },
    ),
    forbid(
      "front-end-does-no-io",
      { path: anyOf("interpreter", FRONT_END) },
      { path: "^interpreter/host/", pathNot: "^interpreter/host/utf8\\.ts" },
    ),
    // esbuild wraps all that an `import()` reaches in lazy initialisers. V8 then no longer takes the runtime's classes
    // for constants, and Float-heavy programs take 1.6 times as long. A library can load late from a .cts file instead.
    forbid("interpreter-loads-at-once", { path: "^interpreter/" }, { dynamic: true }),
    forbid(
      "compiler-knows-only-the-abi",
      { path: anyOf("interpreter", FRONT_END) },
      { path: anyOf("interpreter", BACK_END), pathNot: "^interpreter/runtime/abi\\.ts" },
    ),
    forbid("nothing-needs-the-site", { path: "^(cli|interpreter|installers)/" }, { path: "^site/" }),
    forbid("a-browser-has-no-node", { path: IN_A_BROWSER }, { dependencyTypes: ["core"] }),
    forbid("a-browser-has-no-node", { path: IN_A_BROWSER }, { path: [NODE_HOST, "^(cli|installers)/"] }),
    forbid("builder-only-bundles-browser-code", { path: "^site/builder/" }, { path: "^site/(page|worker|host)/" }),
    forbid("page-and-worker-meet-in-messages", { path: "^site/page/" }, { path: "^site/(worker|host)/" }),
    ...pointDown("site", SITE_LAYERS),
    ...pointDown("cli", CLI_LAYERS),
    ...pointDown("interpreter", INTERPRETER_LAYERS),
  ],
  options: {
    doNotFollow: { path: "node_modules" },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: "tsconfig.json" },
  },
};
