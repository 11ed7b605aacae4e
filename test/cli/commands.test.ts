import { chmodSync, existsSync, readdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { buildArchive, launcher, releaseFiles, writeFiles } from "./support/builds.js";
import { MTENV, printed, programPath, resultOf, Sandbox } from "./support/sandbox.js";

describe("install, use and uninstall", () => {
  test("print the texts of the original", async () => {
    const box = new Sandbox();
    expect(await box.ok("install v0.5.0")).toBe("Version v0.5.0 of Myst is now installed\n");
    expect(await box.ok("install 0.5.0 0.4")).toBe(
      "Version v0.5.0 of Myst is already installed\nVersion v0.4.0 of Myst is now installed\n",
    );
    expect(box.read("global")).toBe("v0.5.0\n");
    expect(box.read("versions/v0.5.0/node-path")).toBe(`${process.execPath}\n`);
    expect(await box.ok("use 0.4")).toBe("Active Myst version is now v0.4.0\n");
    expect(await box.mtenv("uninstall 0.4.0")).toMatchObject({
      stdout: "Version v0.4.0 of Myst has been uninstalled.\n",
      stderr: expect.stringContaining("default"),
    });
    expect(await box.fails("active")).toContain("mtenv use");
    box.expectNothingLeft(["v0.5.0"]);
  });

  test("take a name, --use, and what the project pins", async () => {
    const box = new Sandbox();
    expect(await box.fails("install")).toContain(".myst-version");
    box.write(".tool-versions", "myst 0.9 0.6.1 0.5\n");
    expect(await box.ok("install")).toContain("v0.6.1");
    const { stdout, stderr } = await box.mtenv("install latest beta-5 --use");
    expect(stdout).toBe("Version beta-5 of Myst is now installed\nActive Myst version is now beta-5\n");
    expect(stderr).toContain(".tool-versions overrides");
    expect((await box.myst(["+beta-5", "-v"])).stdout).toBe("0.6.2\n");
  });

  test("refuse what is unknown, and go on to the other arguments", async () => {
    const box = new Sandbox();
    expect(await box.fails("install 9.9.9 0.5")).toContain("mtenv available");
    expect(await box.fails("use 0.6")).toContain("mtenv install 0.6");
    expect((await box.fails("uninstall 0.5 latest .. ../shims")).match(/is not installed/g)).toHaveLength(4);
    box.expectNothingLeft(["v0.5.0"]);
  });

  test("take a second archive for one more request, never for the name of the first", async () => {
    const box = new Sandbox();
    box.write("a.tar.gz", buildArchive("0.4.0"));
    box.write("b.tar.gz", buildArchive("0.5.0"));
    await box.fails(`install a.tar.gz b.tar.gz --sha256 ${"0".repeat(64)}`, { status: 2 });
    await box.ok("install a.tar.gz b.tar.gz");
    box.expectNothingLeft(["v0.4.0", "v0.5.0"]);
  });

  test("move a folder without bin/myst aside, and say where", async () => {
    const box = new Sandbox();
    box.write(join(box.home, "versions/v0.5.0/notes"), "mine");
    expect((await box.mtenv("doctor")).stdout).toContain("versions/v0.5.0 has no executable bin/myst");
    const [, aside] = /moved aside, to (.+)/.exec((await box.mtenv("install 0.5.0")).stderr) ?? [];
    expect(readFileSync(join(aside, "notes"), "utf8")).toBe("mine");
    expect((await box.myst(["-v"])).stdout).toBe("0.5.0\n");
  });
});

test("local writes, shows and removes the pin", async () => {
  const box = new Sandbox();
  box.addVersions("v0.6.2");
  const file = join(box.project, ".myst-version");
  await box.ok(["local", ">=0.6 <0.7"]);
  expect(await box.ok("pin")).toBe(">=0.6 <0.7\n");
  expect(await box.json("active")).toEqual({
    version: "v0.6.2",
    path: `${box.home}/versions/v0.6.2/bin/myst`,
    origin: file,
  });
  await box.fails("local 9.9");
  await box.fails("local ../x", { status: 2 });
  expect((await box.mtenv("local 0.5")).stderr).toContain("mtenv install 0.5");
  expect(readFileSync(file, "utf8")).toBe("0.5\n");
  await box.ok("local --unset");
  symlinkSync(box.write("precious", "export A=$B\n"), file);
  expect(await box.fails("local 0.6")).toContain("link");
});

describe("local, where .tool-versions has the pin,", () => {
  test.for<[string, (text: string) => Buffer]>([
    ["Latin-1", (text) => Buffer.from(text, "latin1")],
    ["UTF-8 with a mark", (text) => Buffer.from(`\uFEFF${text}`)],
    ["big-endian UTF-16", (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16()],
  ])("changes that line alone, in %s", async ([, encode]) => {
    const box = new Sandbox();
    box.addVersions("v0.6.2");
    const others = "mystery 1 # café\r\n# myst 0.1\r\nruby 3.1";
    const file = box.write(".tool-versions", encode(`myst\t0.4 system # why\r\n${others}`));
    expect(await box.json("local 0.6")).toEqual({ request: "0.6", file });
    expect(readFileSync(file)).toEqual(encode(`myst\t0.6 # why\r\n${others}`));
    await box.ok("local --unset");
    expect(readFileSync(file)).toEqual(encode(others));
    expect(readdirSync(box.project)).toEqual([".tool-versions"]);
  });

  test("warns when it has to make a second pin", async () => {
    const box = new Sandbox();
    box.addVersions("v0.6.2");
    const file = box.write(".tool-versions", "myst 0.4\n");
    const below = join(box.write("below/file", ""), "..");
    expect((await box.mtenv("local 0.6", { cwd: below })).stderr).toContain(`${file} pins Myst too`);
    expect((await box.mtenv(["local", ">=0.6 <0.7"])).stderr).toContain(`${file} pins Myst too`);
    expect((await box.mtenv("local --unset")).stderr).toContain(`${file} still pins`);
    expect(readFileSync(file, "utf8")).toBe("myst 0.4\n");
  });
});

test("uninstall warns of a version that is pinned here", async () => {
  const box = new Sandbox();
  box.addVersions("v0.5.0", "v0.6.1", "v0.6.2");
  const pin = box.write(".myst-version", "0.6");
  const { status, stderr } = await box.mtenv("uninstall v0.5.0 v0.6.2 v0.6.1");
  expect(status).toBe(0);
  expect(stderr.split("\n")).toEqual([
    `warning: ${pin} pinned v0.6.2, and now selects v0.6.1.`,
    expect.stringContaining(`warning: ${pin} pinned v0.6.1, so \`myst\` will not run here`),
    "",
  ]);
});

test("versions marks the active one, in colour, only on a terminal", async () => {
  const box = new Sandbox();
  box.addVersions("v0.10.0", "v0.9.0", "dev");
  const pin = box.write(".myst-version", "0.9");
  expect(await box.ok("ls")).toBe("v0.9.0\nv0.10.0\ndev\n");
  expect((await box.onTerminal("versions")).stdout).toContain("\x1b[32m* v0.9.0");
  const plain = await box.onTerminal("versions", { env: { NO_COLOR: "1" } });
  expect(plain.stdout).toBe(`* v0.9.0   (set by ${pin})\r\n  v0.10.0\r\n  dev\r\n`);
});

describe("exec", () => {
  test("selects the version, and passes on arguments, stdin and the status", async () => {
    const box = new Sandbox();
    box.addVersions("v0.5.0", "v0.6.2");
    box.write(".myst-version", "0.6");
    const script = 'myst; myst +latest; cat; echo "$@"; exit 7';
    const result = await box.mtenv(["exec", "0.5", "--", "sh", "-c", script, "a", "b", "a", "--help", "--"], {
      input: "in\n",
    });
    expect(result).toMatchObject({ status: 7, stdout: "v0.5.0\nv0.6.2\nin\nb a --help --\n" });
    expect(await box.fails("exec 0.5 -- no-such-command", { status: 127 })).toContain("no-such-command");
  });

  test("passes signals on, both ways", async () => {
    const box = new Sandbox();
    box.addVersions("v0.5.0");
    expect((await box.mtenv(["exec", "0.5", "--", "sh", "-c", "kill -USR1 $$"])).signal).toBe("SIGUSR1");
    const script = "process.on('SIGINT', () => process.exit(9)); console.log('ready'); setInterval(() => {}, 1000)";
    const child = box.start(process.execPath, [MTENV, "exec", "0.5", "--", "node", "-e", script]);
    const ended = resultOf(child);
    await printed(child, "ready");
    child.kill("SIGINT");
    expect((await ended).status).toBe(9);
  });
});

describe("each", () => {
  test("runs under every version though one fails, and prints a table", async () => {
    const box = new Sandbox();
    box.addVersions("v0.5.0", "v0.6.2", "dev");
    const { status, stdout } = await box.mtenv(["each", "--", "sh", "-c", 'myst; [ "$(myst)" != v0.5.0 ]']);
    expect(status).toBe(1);
    expect(stdout).toMatch(/^v0.5.0\nv0.6.2\ndev\n\nv0.5.0 +failed \(exit 1\).*\nv0.6.2 +ok.*\ndev +ok.*\n$/);
    expect(await box.fails("each 0.9 -- true")).toContain("--install");
  });

  test("installs a range, and keeps the command's output out of its JSON", async () => {
    const box = new Sandbox();
    const results = JSON.parse(await box.ok("each 0.6 --install --json -- myst"));
    expect(results).toMatchObject(["v0.6.1", "v0.6.2"].map((version) => ({ version, ok: true })));
    expect(box.read("global")).toBe("v0.6.2\n");
  });

  test("stops when it is told to", async () => {
    const box = new Sandbox();
    box.addVersions("v0.5.0", "v0.6.2");
    const result = await box.mtenv(["each", "--", "sh", "-c", "myst; kill $PPID; exec sleep 30"]);
    expect(result).toMatchObject({ signal: "SIGTERM", stdout: "v0.5.0\n" });
  });
});

test("a linked build runs, and outlives --force and uninstall", async () => {
  const box = new Sandbox();
  const myst = box.write("build/bin/myst", launcher("linked"), 0o755);
  await box.fails("link dev .");
  await box.fails("link latest build", { status: 2 });
  await box.ok("link dev build");
  await box.ok("link v0.5.0 build");
  expect((await box.myst(["+dev", "-v"])).stdout).toBe("linked\n");
  await box.ok("install 0.5.0 --force");
  await box.ok("uninstall dev");
  expect(readFileSync(myst, "utf8")).toBe(launcher("linked"));
  box.expectNothingLeft(["v0.5.0"]);
});

test("verify names what differs, and --repair reinstalls it under its own name", async () => {
  const box = new Sandbox();
  await box.ok("install 0.5.0 mine");
  const build = join(box.home, "versions/mine");
  writeFiles(build, { "cache/code": "a cache is no edit", "._bin": "", "stdlib/._prelude.mt": "", "Thumbs.db": "" });
  expect(await box.ok("verify")).toBe("mine: ok\n");
  writeFiles(build, { "stdlib/prelude.mt": "edited", "stdlib/new.mt": "" });
  rmSync(join(build, "bin/myst"));
  expect(await box.mtenv("verify mine")).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("  missing: bin/myst\n  changed: stdlib/prelude.mt\n  added: stdlib/new.mt\n"),
  });
  expect(await box.ok("verify --repair")).toContain("mine: repaired");
  expect(box.list(".mtenv-state")).not.toContain("set-aside");
  expect(await box.ok("verify")).toBe("mine: ok\n");
});

test("available and upgrade find newer builds, and upgrade names those that it must not touch", async () => {
  const box = new Sandbox();
  await box.ok("install 0.5.0 0.6.1 0.6.2");
  box.addVersions("v0.4.0");
  await box.ok(["link", "dev", join(box.home, "versions/v0.4.0")]);
  writeFiles(box.home, { "versions/v0.6.1/stdlib/prelude.mt": "edited" });
  const built = "2026-06-01T00:00:00Z";
  box.env.MTENV_MIRROR = writeFiles(
    join(box.root, "mirror"),
    releaseFiles(["0.4.0", "0.6.1", "0.6.2", "0.7.0"], { built }),
  );

  expect(await box.ok("available")).toMatch(
    /v0.6.2 +2019-01-02 +installed, newer build available\nv0.7.0 +2019-01-02\n$/,
  );
  expect(await box.ok("upgrade")).toMatch(
    /^Skipped v0.4.0: .*manifest\nSkipped v0.6.1: .*edited.*\nUpgraded v0.6.2\nSkipped dev: .*linked\n$/,
  );
  expect(box.read("versions/v0.6.2/stdlib/prelude.mt")).toContain(built);
  expect(box.read("versions/v0.6.1/stdlib/prelude.mt")).toBe("edited");
  expect(await box.ok("upgrade")).toContain("Nothing to upgrade");
});

test("doctor passes a sound set-up, and gives a fix for each fault", async () => {
  const box = new Sandbox();
  await box.ok("install 0.5.0");
  const PATH = `${box.home}/shims:${box.env.PATH}`;
  expect(await box.ok("doctor", { env: { PATH } })).not.toContain("Fix");
  expect(await box.mtenv("doctor")).toMatchObject({ status: 1, stdout: expect.stringContaining("mtenv setup") });

  const shadow = box.write("other/myst", "", 0o755);
  box.write(".myst-version", "0.3");
  writeFiles(box.home, { global: "gone", "versions/v0.5.0/node-path": "/no/node\n" });
  chmodSync(box.shim, 0o644);
  const findings = await box.json("doctor", { env: { PATH: `${box.project}/other:${PATH}` } });
  expect(findings.filter((finding) => finding.fix)).toMatchObject([
    { check: "path", message: expect.stringContaining(shadow) },
    { check: "node", message: expect.stringContaining("/no/node") },
    { check: "default", fix: expect.stringContaining("mtenv install gone") },
    { check: "pin", fix: expect.stringContaining("mtenv install 0.3") },
  ]);
});

test("config stores settings, lets variables override them, and shows no password", async () => {
  const box = new Sandbox();
  await box.ok("config mirror https://me:secret@mirror.test/myst");
  expect(await box.ok("config mirror")).toBe("https://mirror.test/myst\n");
  const shown = await box.ok("config", { env: { MTENV_REPO: "https://token@git.test/a" } });
  expect(shown).toMatch(/repo +https:\/\/git.test\/a \(from MTENV_REPO\)/);
  for (const wrong of [
    "colour red",
    "auto-install maybe",
    "public-key nonsense",
    "mirror ftp://me:secret@mirror.test",
  ]) {
    expect(await box.fails(`config ${wrong}`, { status: 2 })).not.toContain("secret");
  }
  await box.ok("config mirror --unset");
  expect(await box.json("config mirror")).toEqual({ mirror: null });
});

describe("usage", () => {
  test.for([
    ["instal latest", "Did you mean `mtenv install`?"],
    ["cache claen", "Did you mean `mtenv cache clean`?"],
    ["default 0.5", "Did you mean `mtenv use`?"],
    ["remove 0.5", "Did you mean `mtenv uninstall`?"],
    ["remvoe 0.5", "Did you mean `mtenv uninstall`?"],
    ["ls-remote", "Did you mean `mtenv available`?"],
    ["list-all", "Did you mean `mtenv available`?"],
    ["list all", "Did you mean `mtenv available`?"],
    ["prune", "`mtenv uninstall NAME` removes a version, and `mtenv cache clean`"],
    ["self-update", "install.sh again, or install it again with npm"],
    ["frobnicate", "command.\n`mtenv help` lists"],
    ["versions extra", "Unexpected argument: extra"],
    ["deps list extra", "Unexpected argument: extra"],
    ["deps add ../util ^1", "takes no RANGE"],
    ["versions --json --nope", "--nope"],
    ["use", "mtenv use --help"],
    ["exec 0.5 --", "No command to run"],
    ["exec 0.5 myst -v", "must follow `--`"],
    ["init tcsh", "bash, zsh, fish, sh"],
    ["help nope", "mtenv help"],
  ])("`mtenv %s` is wrong, and creates nothing", async ([args, text]) => {
    const box = new Sandbox();
    const result = await box.mtenv(args, { input: "v0.5.0\n" });
    expect(result).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(text) });
    expect(existsSync(box.home)).toBe(false);
  });

  test("on a terminal, a mistyped command offers to run the closest one", async () => {
    const box = new Sandbox();
    expect((await box.onTerminal("instal 0.5", { question: "[y/N]", answer: "n\n" })).status).toBe(2);
    expect((await box.onTerminal("instal 0.5", { question: "[y/N]", answer: "y\n" })).status).toBe(0);
    box.expectNothingLeft(["v0.5.0"]);
  });

  test("a closed pipe is no error", async () => {
    const box = new Sandbox();
    const child = box.start(process.execPath, [MTENV, "install", "0.5", "0.6"]);
    child.stdout.destroy();
    child.stderr.destroy();
    expect((await resultOf(child)).status).toBe(0);
    box.expectNothingLeft(["v0.5.0", "v0.6.2"]);
  });

  test("large libraries and oclif's plugins are loaded only where they are used", async () => {
    const box = new Sandbox();
    const spy = box.write("spy.cjs", "process.on('exit', () => console.error(Object.keys(require.cache).join()))");
    const loadedBy = async (...args: string[]) =>
      (await box.run(process.execPath, ["-r", spy, MTENV, ...args])).stderr.match(/(?<=\/lib-)[\w-]+/g);
    expect(await loadedBy("install", "latest")).toEqual(["oclif-core", "tar"]);
    expect(await loadedBy("versions")).toEqual(["oclif-core"]);
    expect(await loadedBy("help")).toEqual(["oclif-core", "oclif-help"]);
  });

  test("completions work in bash and fish", async () => {
    const box = new Sandbox();
    const instructions = await box.ok("autocomplete bash", { env: { CI: "1", COLORTERM: "truecolor" } });
    expect(instructions).toContain("mtenv autocomplete script bash");
    expect(instructions).not.toContain("\x1b");
    const tab = 'COMP_WORDS=(mtenv unin); COMP_CWORD=1; _mtenv_autocomplete; echo "$COMPREPLY"';
    const bash = await box.run("bash", ["-c", `${await box.ok("autocomplete script bash")}${tab}`]);
    expect(bash.stdout).toBe("uninstall\n");
    const fishCode = `${await box.ok("autocomplete script fish")}complete -C 'mtenv verify --rep'`;
    expect((await box.run(programPath("fish"), ["--no-config", "-c", fishCode])).stdout).toMatch(/^--repair\t/);
  });
});
