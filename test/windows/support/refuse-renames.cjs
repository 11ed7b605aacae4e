// Preloaded into mtenv, as a virus scanner or an open folder would act: the first REFUSALS renames from a path that
// ends in LOCKED fail with EPERM.
const fs = require("node:fs");

const { renameSync } = fs;
let left = Number(process.env.REFUSALS);
fs.renameSync = (from, to) => {
  if (!from.endsWith(process.env.LOCKED) || left-- <= 0) return renameSync(from, to);
  throw Object.assign(new Error("EPERM"), { code: "EPERM", syscall: "rename", path: from, dest: to });
};
