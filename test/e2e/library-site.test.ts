import { join } from "node:path";
import { expect, test } from "vitest";
import { LATEST_VERSION } from "../../interpreter/releases.js";
import { Sandbox } from "../cli/support/sandbox.js";
import { brokenLinks, filesIn } from "../support/doc-site.js";
import { sharedBuild } from "../support/packed.js";

test.each([
  ["0.1.0", false],
  [LATEST_VERSION, true],
])("an installed %s writes the site of its own library, natives included", async (version, hasPush) => {
  const box = new Sandbox();
  const [build, output] = [sharedBuild(version), join(box.root, "site")];
  const result = await box.run(join(build, "bin/myst"), ["--docs", join(build, "stdlib"), "--html", output]);
  expect(result).toMatchObject({ status: 0, stderr: "" });

  const site = filesIn(output);
  expect(site["index.html"]).toContain(`<h1>Myst <small>${version}</small></h1>`);
  expect(site["List.html"]).toContain('href="source.native-list.mt.html#L');
  expect(site["List.html"]).toContain('href="Enumerable.html#map"');
  expect(site["List.html"]).toContain('href="EveryInstance.html#type"');
  expect(site["List.html"].includes('id="push"')).toBe(hasPush);
  expect(brokenLinks(site)).toEqual([]);
});
