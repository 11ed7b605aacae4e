// `npm start`: builds this checkout, and installs its mtenv and the latest Myst. An old Node must get as far as
// hearing that it is too old, so this uses nothing that one lacks.
// biome-ignore-all lint/style/useNodejsImportProtocol: Node 14 has no `node:` in `require`.
const { spawnSync } = require("child_process");
const { join } = require("path");

const checkout = join(__dirname, "..");
const options = process.argv.slice(2);

function run(program, args, settings) {
  const { status, error } = spawnSync(program, args, { stdio: "inherit", ...settings });
  if (error) console.error(`error: ${error.message}`);
  if (status !== 0) process.exit(status || 1);
}

function requireRecentNode() {
  const oldest = require("../package.json").engines.node.replace(">=", "");
  if (process.versions.node.localeCompare(oldest, "en", { numeric: true }) >= 0) return;
  console.error(`error: mtenv needs Node ${oldest} or later, and this is ${process.version}.`);
  console.error("Get one from https://nodejs.org/en/download.");
  process.exit(1);
}

if (process.platform === "win32") {
  requireRecentNode();
  run("npm run --silent build", [], { cwd: checkout, shell: true });
  // npm runs a script in the project's folder, but the user means a path from where they stand.
  run(process.execPath, [join(checkout, "dist/cli/install-on-windows.js"), ...options], { cwd: process.env.INIT_CWD });
} else {
  run("sh", [join(__dirname, "from-checkout.sh"), ...options]);
}
