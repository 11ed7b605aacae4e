import { chmodSync, mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { TestProject } from "vitest/node";
import { bundleCli } from "../../../installers/bundle-cli.js";
import { BUNDLED, releaseFiles, writeFiles } from "./builds.js";

declare module "vitest" {
  interface ProvidedContext {
    mtenvBundle: string;
  }
}

/** Bundles mtenv once, beside a release folder of stand-in builds. */
export default async function setup(project: TestProject) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "mtenv-bundle-")));
  chmodSync(folder, 0o755);
  await bundleCli(join(folder, "cli"));
  writeFiles(join(folder, "releases"), releaseFiles(BUNDLED));
  project.provide("mtenvBundle", join(folder, "cli"));
  return () => rmSync(folder, { recursive: true, force: true });
}
