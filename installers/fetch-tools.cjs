// `npm run tools`: fetches the build tools if they are missing. It is no shell command, since Windows has no sh.
const { spawnSync } = require("node:child_process");
const { existsSync } = require("node:fs");

const INSTALL = "npm ci --global=false --dry-run=false --ignore-scripts --include=dev --no-audit --no-fund";

if (!existsSync("node_modules/.bin/tsx")) {
  process.exitCode = spawnSync(INSTALL, { shell: true, stdio: [0, 2, 2] }).status === 0 ? 0 : 1;
}
