// A git.exe for Wine, which passes each command to this system's git.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { launchText } from "../../../cli/shell/windows/launch-file.js";
import { serve } from "../../cli/support/server.js";
import { BUNDLE, type Options, seen, type WindowsBox } from "./box.js";

const unixPath = (text: string) => (text.startsWith("Z:") ? text.slice(2).replaceAll("\\", "/") : text);

/** Gives the options with which a program of the box finds that git. */
export async function relayGit(box: WindowsBox): Promise<Options> {
  const url = await serve(async (request, response) => {
    const { args, cwd, variables, input } = JSON.parse(Buffer.concat(await request.toArray()).toString());
    const given = Object.fromEntries(variables.map(([name, value]: string[]) => [name, unixPath(value)]));
    const env = { PATH: process.env.PATH, HOME: box.user, GIT_CONFIG_NOSYSTEM: "1", ...given };
    const { status, stdout, stderr } = spawnSync("git", args, { cwd: unixPath(cwd), env, input });
    response.end(JSON.stringify({ status, stdout: stdout.toString("base64"), stderr: stderr.toString("base64") }));
  });
  const git = box.write("../git/git.exe", readFileSync(join(BUNDLE, "shim.exe")));
  box.write("../git/git.launch", launchText(".\\node-path", seen(import.meta.dirname, "git-relay.cjs")));
  return { path: [dirname(git)], env: { RELAY_URL: url } };
}
