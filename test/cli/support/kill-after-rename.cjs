// Preloaded into mtenv: `kill -9` just after its Nth rename, where N is KILL_AFTER_RENAME, or just after it
// has deleted something whose path ends in KILL_AFTER_DELETING.
const fs = require("node:fs");

const { renameSync, rmSync } = fs;
let renames = 0;
fs.renameSync = (from, to) => {
  renameSync(from, to);
  if (++renames === Number(process.env.KILL_AFTER_RENAME)) process.kill(process.pid, "SIGKILL");
};
fs.rmSync = (path, options) => {
  rmSync(path, options);
  if (path.endsWith(process.env.KILL_AFTER_DELETING)) process.kill(process.pid, "SIGKILL");
};
require("node:module").syncBuiltinESMExports();
