// `npm run site -- DIR`: writes the home page, the playground, the tour, the manual and the library's reference.
import { resolve } from "node:path";
import { runScript, UsageError } from "../installers/builder/script.js";
import { buildSite } from "./builder/index.js";
import { writeSite } from "./builder/write.js";

await runScript(async () => {
  const args = process.argv.slice(2);
  if (args.length !== 1 || !/^[^-]/.test(args[0])) {
    throw new UsageError("Name one folder to write to.\nusage: npm run site -- DIR");
  }
  // npm runs a script in the project's folder, but the user means a path from where they stand.
  const folder = resolve(process.env.INIT_CWD ?? ".", args[0]);
  const files = await buildSite();
  writeSite(folder, files);
  console.log(`Wrote ${files.size} files to ${folder}. Serve that folder over HTTP to see the site.`);
});
