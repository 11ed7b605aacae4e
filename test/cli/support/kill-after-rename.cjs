// Preloaded into mtenv: `kill -9` just after its Nth rename, where N is KILL_AFTER_RENAME.
const fs = require("node:fs");

const { renameSync } = fs;
let renames = 0;
fs.renameSync = (from, to) => {
  renameSync(from, to);
  if (++renames === Number(process.env.KILL_AFTER_RENAME)) process.kill(process.pid, "SIGKILL");
};
require("node:module").syncBuiltinESMExports();
