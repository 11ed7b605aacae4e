// Real mounts and containers, in namespaces that end with the test's own process. Only Linux has them, and not everywhere.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export const isRoot = process.getuid?.() === 0;

/** The arguments of `unshare` that give a command mounts and pids of its own. */
export const CONTAINER = [...(isRoot ? [] : ["--map-root-user"]), "--mount", "--pid", "--kill-child", "--mount-proc"];

/** Shell code that lays an empty layer over a folder, as Docker does over an image. */
export const overlay = (folder: string, layer: string) =>
  `mkdir -p ${layer}/upper ${layer}/work && mount -t overlay overlay ` +
  `-o lowerdir=${folder},upperdir=${layer}/upper,workdir=${layer}/work,${isRoot ? "redirect_dir=off" : "userxattr"} ${folder}`;

function worksInContainer(code: string) {
  const cwd = mkdtempSync(join(tmpdir(), "mtenv-probe-"));
  try {
    return spawnSync("unshare", [...CONTAINER, "sh", "-ec", code], { cwd, stdio: "ignore" }).status === 0;
  } finally {
    spawnSync("chmod", ["-R", "u+rwX", cwd]);
    rmSync(cwd, { recursive: true });
  }
}

export const hasContainers = worksInContainer("mount --bind . .");
export const hasOverlays = hasContainers && worksInContainer(`mkdir lower; ${overlay("lower", "layer")}`);
