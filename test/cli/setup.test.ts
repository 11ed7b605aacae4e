import { existsSync, lstatSync, readdirSync, readFileSync, readlinkSync, rmSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { programPath, Sandbox } from "./support/sandbox.js";

const AWKWARD_HOME = 'it\'s "$x" `y` * !\n[é]';

describe.for([
  ["bash", ".bashrc"],
  ["zsh", ".zshrc"],
  ["dash", ".profile"],
  ["fish", ".config/fish/config.fish"],
])("in %s", ([name, startupFile]) => {
  test("init and the start-up line each put the shims on PATH once", async () => {
    const box = new Sandbox(AWKWARD_HOME);
    const [shell, shims] = [programPath(name), join(box.home, "shims")];
    Object.assign(box.env, { SHELL: shell, LANG: process.platform === "darwin" ? "en_US.UTF-8" : "C.UTF-8" });
    const evaluateTwice = async (file: string, PATH: string) => {
      const source = `${name === "fish" ? "source" : "."} ${file}`;
      const code = `${source}; ${source}; printenv PATH; printenv MTENV_HOME`;
      const flags = { zsh: ["-f"], fish: ["--no-config"] }[name] ?? [];
      return (await box.run(shell, [...flags, "-c", code], { env: { PATH, MTENV_HOME: undefined } })).stdout;
    };
    const expected = `${shims}:/usr/bin:/bin\n${box.home}\n`;

    const init = box.write("init", await box.ok("init"));
    expect(await evaluateTwice(init, `/usr/bin:${shims}:/bin:${shims}`)).toBe(expected);
    await box.ok("setup --modify-path");
    const file = join(box.user, startupFile);
    expect(readFileSync(file, "utf8")).toMatch(/^.*"\$HOME".* # added by mtenv\n$/);
    expect(await evaluateTwice(file, "/usr/bin:/bin")).toBe(expected);
  });
});

describe("after setup --modify-path, myst is found", () => {
  const foundBy = async (box: Sandbox, flags: string) =>
    (await box.run(box.env.SHELL as string, [flags, "command -v myst"])).stdout;

  test.for([[".bashrc"], [".bashrc", ".bash_profile", ".profile"]])("by every bash, given %j", async (names) => {
    const box = new Sandbox();
    box.env.SHELL = programPath("bash");
    for (const name of names) box.write(join(box.user, name), name === ".bashrc" ? '[ -n "$PS1" ] || return\n' : "");
    await box.ok("setup --modify-path");
    for (const flags of ["-lc", "-ic"]) expect(await foundBy(box, flags), flags).toBe(`${box.shim}\n`);
  });

  test("by every zsh, once on PATH and ahead of what its own files add", async () => {
    const box = new Sandbox();
    box.env.SHELL = programPath("zsh");
    const other = join(box.write("other/myst", "", 0o755), "..");
    box.write(join(box.user, ".zshenv"), "export ZDOTDIR=$HOME/zsh\n");
    box.write(join(box.user, "zsh/.zprofile"), "PATH=/usr/bin:/bin\n");
    box.write(join(box.user, "zsh/.zshrc"), `PATH=${other}:$PATH\n`);
    await box.ok("setup --modify-path", { env: { ZDOTDIR: join(box.user, "zsh") } });
    for (const flags of ["-c", "-lc"]) expect(await foundBy(box, flags), flags).toBe(`${box.shim}\n`);
    const { stdout } = await box.run(box.env.SHELL, ["+m", "-lic", "echo $PATH"]);
    expect(stdout).toBe(`${box.home}/shims:${other}:/usr/bin:/bin\n`);
  });
});

describe("setup", () => {
  test("completes what an earlier mtenv added, and implode still takes it all out", async () => {
    const box = new Sandbox();
    const line = `case ":$PATH:" in *:"$HOME/.mtenv/shims":*) ;; *) export PATH="$HOME/.mtenv/shims":"$PATH" ;; esac`;
    const zshrc = box.write(join(box.user, ".zshrc"), `${line} # added by mtenv\n`);
    box.write(join(box.home, ".mtenv-state/startup-files.json"), JSON.stringify({ [zshrc]: { created: true } }));
    await box.ok("setup --modify-path");
    expect(readdirSync(box.user)).toEqual([".mtenv", ".zprofile", ".zshenv", ".zshrc"]);
    expect(readFileSync(zshrc, "utf8").match(/added by mtenv/g)).toHaveLength(1);
    await box.ok("implode --yes");
    expect(readdirSync(box.user)).toEqual([]);
  });

  test("prints the line, and changes no start-up file, without a terminal", async () => {
    const box = new Sandbox();
    expect(await box.ok("setup", { input: "y\n" })).toContain('export PATH="$HOME/.mtenv/shims"');
    expect(readdirSync(box.user)).toEqual([".mtenv"]);
  });

  test("asks on a terminal", async () => {
    const box = new Sandbox();
    await box.onTerminal("setup", { question: "[y/N]", answer: "\n" });
    expect(existsSync(join(box.user, ".profile"))).toBe(false);
    await box.onTerminal("setup", { question: "[y/N]", answer: "y\n" });
    expect(readFileSync(join(box.user, ".profile"), "utf8")).toContain("# added by mtenv");
  });

  test("adds one line through a symlink, which implode takes out to the byte", async () => {
    const box = new Sandbox();
    const original = Buffer.from("# caf\xe9\r\nalias a=b", "latin1");
    const real = box.write("dotfiles/zshrc", original, 0o600);
    symlinkSync(real, join(box.user, ".zshrc"));
    await box.ok("setup --modify-path");
    await box.ok("setup --modify-path");
    expect(readFileSync(real, "latin1")).toMatch(/^# caf\xe9\r\nalias a=b\n[^\n]+# added by mtenv\n$/);
    await box.ok("implode --yes");
    expect(readFileSync(real)).toEqual(original);
    expect(statSync(real).mode & 0o777).toBe(0o600);
    expect(lstatSync(join(box.user, ".zshrc")).isSymbolicLink()).toBe(true);
  });

  test("links the shim into a folder, but never over a foreign myst", async () => {
    const box = new Sandbox();
    const foreign = box.write("taken/myst", "mine");
    expect(await box.fails("setup --shims-dir taken")).toContain(foreign);
    expect(readFileSync(foreign, "utf8")).toBe("mine");
    await box.ok("setup --shims-dir bin");
    await box.ok("setup --shims-dir bin");
    expect(readlinkSync(join(box.project, "bin/myst"))).toBe(box.shim);
    expect(box.read("shims_dir")).toBe(`${box.project}/bin\n`);
  });
});

describe("implode", () => {
  test("leaves no trace", async () => {
    const box = new Sandbox();
    await box.ok("setup --modify-path --shims-dir bin");
    await box.ok("install latest");
    rmSync(join(box.home, "versions/v0.6.2/bin/myst"));
    expect((await box.mtenv("install latest")).stderr).toContain("moved aside");
    await box.ok("autocomplete zsh", { env: { MTENV_CACHE_DIR: join(box.user, "cache") } });
    await box.ok("implode --yes", { env: { MTENV_CACHE_DIR: join(box.user, "cache") } });
    expect([...readdirSync(box.user), ...readdirSync(join(box.project, "bin"))]).toEqual([]);
  });

  test("takes out tab completion, as it was added by the instructions", async () => {
    const box = new Sandbox();
    const bashrc = box.write(join(box.user, ".bashrc"), "alias a=b\n");
    const fish = box.write(join(box.user, ".config/fish/completions/mtenv.fish"), "");
    const adding = `printf "$(mtenv autocomplete script bash)" >>${bashrc}; mtenv autocomplete script fish >${fish}`;
    await box.sh(`${adding}; SHELL=bash mtenv setup --modify-path`);
    expect(readFileSync(bashrc, "utf8")).toMatch(/autocomplete setup\n.*added by mtenv\n$/);
    await box.ok("implode --yes");
    expect(readFileSync(bashrc, "utf8")).toBe("alias a=b\n");
    expect(existsSync(fish)).toBe(false);
  });

  test("removes nothing that mtenv did not make", async () => {
    const box = new Sandbox("documents");
    const own = ["thesis.txt", "versions/draft/one.txt", "versions/notes.txt", "shims/ruby", "versions/v0.5.0/mine"];
    for (const path of own) box.write(join(box.home, path), path);
    const linked = box.write("build/bin/myst", "#!/bin/sh\n", 0o755);
    box.addVersions("v0.1.0");
    await box.ok("install 0.5.0");
    await box.ok("link dev build");
    await box.ok("implode --yes");
    const left = readdirSync(box.home, { recursive: true, withFileTypes: true }).filter(
      (entry) => !entry.isDirectory(),
    );
    expect(left.map((entry) => readFileSync(join(entry.parentPath, entry.name), "utf8")).sort()).toEqual(own.sort());
    expect(existsSync(linked)).toBe(true);
  });

  test("goes ahead only once the word is typed on a terminal", async () => {
    const box = new Sandbox();
    box.addVersions("v0.1.0");
    expect(await box.fails("implode", { input: "implode\n" })).toContain("--yes");
    expect((await box.onTerminal("implode", { question: "go ahead", answer: "yes\n" })).status).toBe(1);
    expect(box.list("versions")).toEqual(["v0.1.0"]);
    expect((await box.onTerminal("implode", { question: "go ahead", answer: "implode\n" })).status).toBe(0);
    expect(existsSync(box.home)).toBe(false);
  });
});

describe("the home", () => {
  test.for(["relative/path", "/tmp/a:b", "/tmp/a\\b"])("cannot be %s", async (MTENV_HOME) => {
    const box = new Sandbox();
    expect(await box.fails("versions", { env: { MTENV_HOME } })).toContain("MTENV_HOME");
    expect([...readdirSync(box.project), ...readdirSync(box.user)]).toEqual([]);
  });

  test("cannot be a file", async () => {
    const box = new Sandbox();
    box.write(box.home, "mine");
    expect(await box.fails("versions")).toContain(`${box.home}, is a file`);
  });

  test("is left alone if a newer mtenv made it", async () => {
    const box = new Sandbox();
    box.write(join(box.home, ".mtenv-state/format"), "2\n");
    expect(await box.fails("install latest", { env: { MTENV_HOME: "" } })).toContain("newer mtenv");
    expect(box.list()).toEqual([".mtenv-state"]);
  });

  test("of the original mtenv lists, runs and uninstalls", async () => {
    const box = new Sandbox();
    box.addVersions("v0.4.0", "4f3a9c1");
    box.write(join(box.home, "global"), "v0.4.0");
    box.write(box.shim, "#!/usr/bin/env bash\necho the old shim\n", 0o755);
    expect(await box.ok("versions")).toBe("v0.4.0\n4f3a9c1\n");
    expect((await box.myst()).stdout).toBe("v0.4.0\n");
    expect(await box.ok("verify")).toContain("v0.4.0: skipped");
    await box.ok("uninstall 4f3a9c1");
    box.expectNothingLeft(["v0.4.0"]);
  });
});
