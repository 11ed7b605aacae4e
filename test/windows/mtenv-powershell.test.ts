// install.ps1, `mtenv init powershell` and the action, on PowerShell 7. Under Wine that needs a console.
import { once } from "node:events";
import { cpSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { LATEST_VERSION } from "../../interpreter/releases.js";
import { serve, serveFolder } from "../cli/support/server.js";
import { packed } from "../support/packed.js";
import { hasWine, startOnConsole } from "../support/wine.js";
import { CI_TOOLS } from "../support/wine-prefix.js";
import { seen, WindowsBox } from "./support/box.js";

const POWERSHELL = join(process.env.WINDOWS_POWERSHELL ?? join(CI_TOOLS, "windows-powershell"), "powershell/pwsh.exe");

/** Runs the code, and gives the lines that it passed to `say`. */
async function powershell(box: WindowsBox, code: string, variables: Record<string, string> = {}) {
  const said = box.write("../said.txt", "");
  const script = box.write(
    "../script.ps1",
    `function say($text) { Add-Content -LiteralPath '${seen(said)}' "$text" }
     try { ${code} } catch { say "failed: $_" }`,
  );
  // PowerShell is a .NET program, so Wine's mscoree must stay on.
  const env = { ...box.env, ...variables, WINEDLLOVERRIDES: "mshtml,winemenubuilder.exe=" };
  const args = ["-NoProfile", "-NonInteractive", "-ExecutionPolicy", "Bypass", "-File", seen(script)];
  const child = startOnConsole(seen(POWERSHELL), args, { cwd: box.project, env });
  child.stdout.resume();
  await once(child, "close");
  return readFileSync(said, "utf8").trimEnd().split(/\r?\n/);
}

describe.skipIf(!hasWine || !existsSync(POWERSHELL))("PowerShell", () => {
  test("install.ps1 refuses an altered folder, installs from a signed mirror, and `init` sets PATH", async () => {
    const box = new WindowsBox();
    const altered = join(box.root, "altered");
    cpSync(packed.releaseFolder, altered, { recursive: true });
    const index = readFileSync(join(altered, "index.json"), "utf8");
    writeFileSync(join(altered, "index.json"), index.replace(JSON.parse(index).mtenv.sha256, "0".repeat(64)));
    const mirror = await serve(serveFolder(packed.releaseFolder));
    const [prefix, key] = [seen(box.user, "programs"), seen(packed.publicKey)];
    const code = `
      try { & '${seen(altered, "install.ps1")}' -Prefix '${prefix}' } catch { say "$_".Split("\`n")[0] }
      try { & '${seen(altered, "install.ps1")}' -Prefix '${prefix}' -PublicKey '${key}' } catch { say "$_".Split("\`n")[0] }
      say (Test-Path '${prefix}')
      & ([scriptblock]::Create((irm ${mirror}/install.ps1))) -From ${mirror} -Prefix '${prefix}\\' -PublicKey '${key}' -NoModifyPath
      1, 2 | ForEach-Object { & '${seen(box.shims, "mtenv.exe")}' init powershell | Invoke-Expression }
      say ($env:PATH.Split(';') -match '${basename(box.root)}')
      say (mtenv config mirror)
      say (myst -v)`;
    expect(await powershell(box, code, box.preload("no-keep-alive.cjs"))).toEqual([
      expect.stringMatching(/^mtenv-.* has the wrong checksum\.$/),
      "The signature of index.json does not verify with the public key.",
      "False",
      seen(box.shims),
      mirror,
      LATEST_VERSION,
    ]);
    expect(existsSync(join(box.user, "programs/mtenv/cli/mtenv.js"))).toBe(true);
  });

  test("the action installs what the project pins, and then a version that is given", async () => {
    const box = new WindowsBox();
    const folder = join(packed.repository, "installers/action");
    const { run } = parse(readFileSync(join(folder, "action.yml"), "utf8")).runs.steps[1];
    box.write("app/.myst-version", "0.6.1\n");
    const files = ["GITHUB_PATH", "GITHUB_ENV", "GITHUB_OUTPUT"].map((name) => [name, box.write(`../${name}`, "")]);
    const variables = {
      ...Object.fromEntries(files.map(([name, file]) => [name, seen(file)])),
      GITHUB_ACTION_PATH: seen(folder),
      RUNNER_TEMP: seen(box.root, "temp"),
      INPUT_FROM: seen(packed.releaseFolder),
      INPUT_WORKING_DIRECTORY: seen(box.project, "app"),
    };
    const code = `${run}; say (myst -v); $env:INPUT_VERSION = '>=0.5 <0.6'; ${run}; say (myst -v)`;
    expect(await powershell(box, code, variables)).toEqual(["0.6.1", "0.5.0"]);
    expect(files.map(([, file]) => readFileSync(file, "utf8"))).toEqual([
      `${seen(box.shims)}\r\n`.repeat(2),
      "MTENV_VERSION=v0.5.0\r\n",
      "version=v0.6.1\r\nversion=v0.5.0\r\n",
    ]);
  });
});
