// The import order of docs/architecture.md: each layer may import only the layers after it.
const CLI_LAYERS = [
  "mtenv\\.ts",
  "commands/",
  "terminal/",
  "operations/",
  "sources/",
  "selection/",
  "shell/",
  "home/",
  "support/",
];
const FRONT_END = ["compiler/", "analysis/", "syntax/"];
const BACK_END = ["native/", "runtime/"];
const INTERPRETER_LAYERS = [
  "main\\.ts",
  "tools/",
  "embedding/",
  "command/",
  "engine\\.ts",
  "report/",
  "loader/",
  ...FRONT_END,
  ...BACK_END,
  "host/",
  "releases\\.ts",
];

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
    forbid("no-circles", {}, { circular: true, viaOnly: { dependencyTypesNot: ["type-only"] } }),
    forbid("mtenv-and-myst-meet-in-files", { path: "^cli/" }, { path: "^(interpreter|installers)/" }),
    forbid("mtenv-and-myst-meet-in-files", { path: "^interpreter/" }, { path: "^(cli|installers)/" }),
    forbid("front-end-does-no-io", { path: anyOf("interpreter", FRONT_END) }, { dependencyTypes: ["core"] }),
    forbid(
      "compiler-knows-only-the-contract",
      { path: anyOf("interpreter", FRONT_END) },
      { path: anyOf("interpreter", BACK_END), pathNot: "^interpreter/runtime/contract\\.ts" },
    ),
    ...pointDown("cli", CLI_LAYERS),
    ...pointDown("interpreter", INTERPRETER_LAYERS),
  ],
  options: {
    doNotFollow: { path: "node_modules" },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: "tsconfig.json" },
  },
};
