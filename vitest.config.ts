import { defineConfig, type TestProjectConfiguration } from "vitest/config";

const CLI_TESTS = ["test/cli/**/*.test.ts"];
const PACKAGE_TESTS = ["test/{conformance,e2e}/**/*.test.ts", "test/installers/!(editors).test.ts"];
const WINDOWS_TESTS = ["test/windows/**/*.test.ts"];

// These build or install the package again, or run every case once more. ALL_TESTS=1 adds them, as `.ci/run` does.
const SLOW_TESTS = [
  "test/installers/{git,release,action}.test.ts",
  "test/e2e/build.test.ts",
  "test/site/{browser,files}.test.ts",
  "test/conformance/vm.test.ts",
  "test/interpreter/formatter/properties.test.ts",
  "test/interpreter/tools/service/{replay,rename-cases}.test.ts",
];

const SKIPPED_TESTS = process.env.ALL_TESTS === "1" ? [] : SLOW_TESTS;

// FROM_SOURCE=1 runs test/shipped/ without building the package, which starts sooner and gives readable stack traces.
const fromSource = process.env.FROM_SOURCE === "1";
if (!fromSource) PACKAGE_TESTS.push("test/shipped/**/*.test.ts");

// A project's set-up runs only if one of its tests is selected.
const PROJECTS: TestProjectConfiguration[] = [
  {
    extends: true,
    test: {
      name: "source",
      include: ["test/**/*.test.ts"],
      exclude: [...CLI_TESTS, ...PACKAGE_TESTS, ...WINDOWS_TESTS, ...SKIPPED_TESTS],
    },
  },
  {
    extends: true,
    test: {
      name: "mtenv",
      include: CLI_TESTS,
      globalSetup: ["test/cli/support/global-setup.ts"],
    },
  },
  {
    extends: true,
    test: {
      name: "package",
      include: PACKAGE_TESTS,
      exclude: SKIPPED_TESTS,
      globalSetup: ["test/support/package-setup.ts"],
      // For the cases that recurse. It is half of the usual 8 MB limit, which V8 must stay under.
      execArgv: ["--stack-size=4000"],
    },
  },
  {
    extends: true,
    test: {
      name: "windows",
      // These run the packed package under Wine, and are skipped without it.
      include: process.env.ALL_TESTS === "1" ? WINDOWS_TESTS : [],
      globalSetup: ["test/support/package-setup.ts", "test/support/wine-prefix.ts"],
    },
  },
];

// The other tests need sh, signals or symbolic links. docs/windows.md says what these cover.
const PROJECTS_ON_WINDOWS: TestProjectConfiguration[] = [
  {
    extends: true,
    test: {
      name: "windows",
      include: [
        "test/windows/{mtenv-main-job,mtenv-shim,mtenv-home,myst-cases,myst-lsp}.test.ts",
        "test/**/windows-rules.test.ts",
      ],
      globalSetup: ["test/windows/support/native-setup.ts"],
    },
  },
];

export default defineConfig({
  // The modules that load a library on first use are .cts, which Vite leaves out by default.
  oxc: { include: /\.[cm]?ts$/ },
  resolve: { alias: fromSource ? [{ find: /\/shipped\.js$/, replacement: "/myst.js" }] : [] },
  test: {
    pool: "forks",
    // Most tests wait for other processes, so no core need be kept free.
    maxWorkers: "100%",
    // These only end a hang. Some tests build the package or start dozens of processes, and a machine may be busy.
    testTimeout: 600_000,
    hookTimeout: 600_000,
    projects: process.platform === "win32" ? PROJECTS_ON_WINDOWS : PROJECTS,
  },
});
