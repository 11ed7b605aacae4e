// The scripts, the style sheet and each release's stdlib.
import { join } from "node:path";
import { type Bundle, bundle } from "../../installers/builder/bundle.js";
import { licensesFor } from "../../installers/builder/licenses.js";
import { PROJECT, readProjectFile } from "../../installers/builder/project.js";
import { NODE_SYSTEM } from "../../interpreter/host/node/system.js";
import { libraryFilesFor } from "../../interpreter/loader/release-marks.js";
import type { Version } from "../../interpreter/releases.js";
import { SITE_SCRIPT_FILE, STYLE_FILE } from "../../interpreter/tools/docs/site/addresses.js";
import { siteScript } from "../../interpreter/tools/docs/site/script.js";
import { styleSheet } from "../../interpreter/tools/docs/site/style.js";
import { CODECS_GLOBAL, CODECS_SCRIPT, type LibraryTexts, libraryFile, WORKER_SCRIPT } from "../common/assets.js";
import { ASSETS, EDITOR_SCRIPT, ICON_FILE } from "./frame.js";
import type { SiteFiles } from "./write.js";

const STYLES = ["pages.css", "front.css", "workbench.css", "editor.css"];

export const readLibrary = (version: Version): LibraryTexts =>
  Object.fromEntries(libraryFilesFor(NODE_SYSTEM, join(PROJECT, "stdlib"), version));

const bundleForBrowser = (entry: string, globalName?: string): Promise<Bundle> =>
  bundle({ entryPoints: [`site/${entry}`], platform: "browser", format: "iife", target: "es2023", globalName });

export async function buildAssets(libraries: ReadonlyMap<Version, LibraryTexts>): Promise<SiteFiles> {
  const [editor, worker, codecs] = await Promise.all([
    bundleForBrowser("page/main.ts"),
    bundleForBrowser("worker/main.ts"),
    bundleForBrowser("host/library-codecs.ts", CODECS_GLOBAL),
  ]);
  const assets = [
    [EDITOR_SCRIPT, editor.code],
    [WORKER_SCRIPT, worker.code],
    [CODECS_SCRIPT, codecs.code],
    [SITE_SCRIPT_FILE, siteScript()],
    [STYLE_FILE, [styleSheet(), ...STYLES.map((name) => readProjectFile(`site/content/styles/${name}`))].join("\n")],
    [ICON_FILE, readProjectFile(`site/content/${ICON_FILE}`)],
    ["licenses.txt", licensesFor([editor, worker, codecs].flatMap(({ inputs }) => inputs))],
    ...Array.from(libraries, ([version, texts]) => [libraryFile(version), JSON.stringify(texts)]),
  ];
  return new Map(assets.map(([name, content]) => [`${ASSETS}/${name}`, content]));
}
