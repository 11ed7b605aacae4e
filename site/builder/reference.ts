// The library's reference, as `myst --docs` makes it. The latest release's gets the site's frame and search. Each
// release also has a doc site of its own, in a folder named for its number.
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { nativeStubsFor } from "../../installers/builder/native-stubs.js";
import { sourceBuild } from "../../installers/source-build.js";
import { parseOptions } from "../../interpreter/command/options.js";
import { createMemoryHost } from "../../interpreter/host/node/hosts.js";
import { LATEST_VERSION, levelOf, type Version } from "../../interpreter/releases.js";
import { readSite } from "../../interpreter/tools/docs/command.js";
import { type Html, html } from "../../interpreter/tools/docs/site/html.js";
import { filesOf, pagesOf } from "../../interpreter/tools/docs/site/index.js";
import { containerMenu } from "../../interpreter/tools/docs/site/layout.js";
import { renderOutline } from "../../interpreter/tools/docs/site/outline.js";
import { entriesOf } from "../../interpreter/tools/docs/site/search/index.js";
import type { Site } from "../../interpreter/tools/docs/site/site.js";
import type { LibraryTexts } from "../common/assets.js";
import type { SitePart } from "./site-part.js";

/** `--docs` reads a build's folder, so the library is laid out in a temporary one. */
function readLibrarySite(version: Version, texts: LibraryTexts): Site {
  const directory = realpathSync(mkdtempSync(join(tmpdir(), "myst-library-")));
  try {
    for (const [name, text] of [...Object.entries(texts), ...nativeStubsFor(version)]) {
      mkdirSync(dirname(join(directory, name)), { recursive: true });
      writeFileSync(join(directory, name), text);
    }
    const source = sourceBuild(version);
    const build = { ...source, library: { ...source.library, directory } };
    const level = levelOf(version);
    return readSite(
      { ...parseOptions([], level), host: createMemoryHost({ environment: {} }), build, level },
      directory,
    );
  } finally {
    rmSync(directory, { recursive: true });
  }
}

function releaseLinks(versions: readonly Version[]): Html {
  const links = versions.toReversed().map((version) => html`<li><a href="../${version}/">${version}</a></li>`);
  return html`<h2 id="each-release">Each release's library</h2><ul class="chips">${links}</ul>`;
}

export function buildReference(libraries: ReadonlyMap<Version, LibraryTexts>): SitePart {
  const sites = new Map(Array.from(libraries, ([version, texts]) => [version, readLibrarySite(version, texts)]));
  const latest = sites.get(LATEST_VERSION) as Site;
  const pages = Array.from(pagesOf(latest), ([name, { title = "Library", subject, body, outline }]) => ({
    path: `reference/${name}`,
    title,
    body: [body, subject === latest.root && releaseLinks([...sites.keys()])],
    menu: containerMenu(latest, subject),
    outline: outline && renderOutline(outline),
  }));
  const files = [...sites].flatMap(([version, site]) =>
    Array.from(filesOf(site), ([name, content]) => [`${version}/${name}`, content] as const),
  );
  const entries = entriesOf(latest).map((entry) => ({ ...entry, href: `reference/${entry.href}` }));
  return { pages, files: new Map(files), entries };
}
