// Bundles hold other people's code, whose licences ask to travel with it.
import { readdirSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { PROJECT, readProjectFile } from "./project.js";

const PACKAGE_FOLDER = /^.*node_modules\/(?:@[^/]+\/)?[^/]+/;

function noticeOf(folder: string): { name: string; text: string } {
  const { name, license } = JSON.parse(readFileSync(resolve(folder, "package.json"), "utf8"));
  const file = readdirSync(folder)
    .sort()
    .find((entry) => /^licen[cs]e/i.test(entry));
  return { name, text: file ? readFileSync(resolve(folder, file), "utf8").trim() : `Licence: ${license}` };
}

/** Our licence, then those of the libraries that these source files belong to. */
export function licensesFor(paths: string[]): string {
  const folders = new Set(paths.flatMap((path) => PACKAGE_FOLDER.exec(path) ?? []));
  const notices = [...folders]
    .map((folder) => noticeOf(resolve(PROJECT, folder)))
    .map(({ name, text }) => `\n--- The bundled library ${name} ---\n\n${text}\n`);
  return readProjectFile("LICENSE") + [...new Set(notices)].sort().join("");
}
