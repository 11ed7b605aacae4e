// The set-up on Windows itself, where package-setup.ts cannot run: it builds dist/, and the tests run that.
import { execSync } from "node:child_process";
import { join } from "node:path";
import type { TestProject } from "vitest/node";

export default function setup(project: TestProject) {
  execSync("npm run --silent build", { cwd: project.config.root, stdio: "pipe" });
  project.provide("mtenvBundle", join(project.config.root, "dist", "cli"));
}
