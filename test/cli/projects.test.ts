import { existsSync, lstatSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { fileServer, gitServer, manifestOf, ProjectBox } from "./support/projects.js";
import { MTENV, resultOf, Sandbox } from "./support/sandbox.js";
import { serve } from "./support/server.js";

const KILLER = fileURLToPath(new URL("support/kill-after-rename.cjs", import.meta.url));

const remove = (...path: string[]) => rmSync(join(...path), { recursive: true });
const modulesOf = (box: ProjectBox) => readdirSync(join(box.project, "myst_modules")).sort();
const withoutGit = (box: ProjectBox) => ({ env: { PATH: join(box.root, "tools") } });

function startAfresh(box: ProjectBox) {
  remove(box.project, "myst_modules");
  remove(box.home, ".mtenv-state/libraries");
}

test("add, list, outdated, update and remove, from a folder below the project", async () => {
  const box = new ProjectBox();
  const text = box.repository("text", { "1.0.0": {}, "1.1.0": {} });
  const needsText = manifestOf({ text: { git: text.url, version: "^1" } }, { name: "slug" });
  const slug = box.repository("myst-slug", {
    "v1.0.0": needsText,
    "v2.0.0-rc.1": {},
    "v1.9.0": manifestOf({}, { myst: ">=9" }),
  });
  box.write("util/main.mt", "");
  expect(await box.ok(`deps add ${slug.url}`)).toBe("Added slug 1.0.0\nAdded text 1.1.0\n");
  const below = { cwd: join(box.project, "util") };
  await box.ok("deps add .", below);
  expect(JSON.parse(box.text("myst.json") as string).dependencies).toEqual({
    slug: { git: slug.url, version: "^1.0.0" },
    util: { path: "util" },
  });
  expect(modulesOf(box)).toEqual([".mtenv.json", "slug", "text"]);
  expect(await box.json("deps list", below)).toEqual([
    {
      name: "slug",
      version: "1.0.0",
      source: slug.url,
      commit: slug.git("rev-parse v1.0.0^{}"),
      neededBy: ["project"],
    },
    { name: "text", version: "1.1.0", source: text.url, commit: text.git("rev-parse 1.1.0^{}"), neededBy: ["slug"] },
    { name: "util", version: null, source: "util", commit: null, neededBy: ["project"] },
  ]);

  slug.publish({ "v1.1.0": needsText });
  text.publish({ "1.2.0": {}, "2.0.0": {} });
  expect(await box.ok("sync", withoutGit(box))).toBe("Up to date: Myst v0.8.0 and 3 libraries\n");
  expect(await box.json("outdated")).toEqual([
    { name: "slug", kind: "library", current: "1.0.0", wanted: "1.1.0", latest: "1.9.0" },
    { name: "text", kind: "library", current: "1.1.0", wanted: "1.2.0", latest: "2.0.0" },
  ]);
  expect(await box.ok("deps update slug")).toBe("Updated slug 1.0.0 -> 1.1.0\n");
  expect(await box.ok("deps update")).toBe("Updated text 1.1.0 -> 1.2.0\n");
  expect(box.text("myst_modules/text/main.mt")).toBe("# 1.2.0\n");
  box.write("util/myst.json", manifestOf({ text: { git: text.url, version: "~1.0" } })["myst.json"]);
  expect(await box.ok("sync")).toBe("Updated text 1.2.0 -> 1.0.0\n");
  expect(await box.fails("deps remove text")).toContain("when slug and util no longer need it");
  box.write("myst_modules/mine/main.mt", "");
  await box.ok("deps remove slug util");
  expect(modulesOf(box)).toEqual([".mtenv.json", "mine"]);
  box.expectNothingLeft(["v0.8.0"]);
});

test("a conflict names each chain and changes nothing, and the project's own source settles it", async () => {
  const box = new ProjectBox();
  const text = box.repository("text", { "v1.0.0": {}, "v2.0.0": {} });
  const needing = (version: string) => ({ "v1.0.0": manifestOf({ text: { git: text.url, version } }) });
  const [one, two] = [box.repository("one", needing("^1")), box.repository("two", needing("^2"))];
  box.manifest({ one: { git: one.url } });
  const before = box.text("myst.json");
  expect(await box.fails(`deps add ${two.url}`)).toContain(
    "No version of text fits all that ask for it:\n  app -> one 1.0.0 needs text ^1\n  app -> two 1.0.0 needs text ^2\n",
  );
  expect([box.text("myst.json"), readdirSync(box.project).sort()]).toEqual([before, [".myst-version", "myst.json"]]);
  box.manifest({ one: { git: one.url }, two: { git: two.url }, text: { git: text.url, ref: "main" } });
  await box.ok("sync --offline");
  expect(box.locked().text).toMatchObject({ ref: "main", commit: text.git("rev-parse main") });
});

test("over HTTP, credentials are used and never stored, and the cache outlasts the server", async () => {
  const box = new ProjectBox();
  const local = box.repository("local", { "v1.0.0": {} });
  box.repository("slug", { "v1.0.0": {}, "v2.0.0": manifestOf({ local: { git: local.url } }) });
  let isUp = true;
  const url = await serve((request, response) => {
    if (!isUp) return request.destroy();
    if (request.headers.authorization === `Basic ${btoa("me:secret")}`)
      return gitServer(box.repositories)(request, response);
    return response.writeHead(401, { "www-authenticate": 'Basic realm="git"' }).end();
  });
  const login = `${url.replace("//", "//me:secret@")}/slug.git`;
  expect(await box.fails(`deps add ${url}/slug.git`)).toContain("refused access");
  expect(await box.fails(`deps add ${login}`)).toContain("slug 2.0.0 came over the network");
  await box.ok(`deps add ${login} ^1`);
  expect((await box.sh(`grep -rl secret . ${box.home}`)).stdout).toBe("");
  isUp = false;
  remove(box.project, "myst_modules");
  expect(await box.ok("sync --frozen")).toBe("Installed slug 1.0.0\n");
  expect(await box.fails("deps update")).toContain(`Could not reach ${url}/slug.git`);
  expect(await box.ok("cache clean")).toContain("Removed 1 library source");
  remove(box.project, "myst_modules");
  expect(await box.fails("sync --offline")).toContain("slug 1.0.0 is not in the cache");
});

test("files are git's blobs, also from a plain file server, and nothing of the library runs", async () => {
  const box = new ProjectBox();
  const ran = join(box.root, "ran");
  box.write(join(box.root, "hooks/reference-transaction"), `#!/bin/sh\ntouch ${ran}\n`, 0o755);
  box.write(
    join(box.user, ".gitconfig"),
    `[core]\nautocrlf = true\nhooksPath = ${box.root}/hooks\n[filter "x"]\nsmudge = touch ${ran}\n`,
  );
  const slug = box.repository("slug", {
    "v1.0.0": {
      ...manifestOf({ inner: { path: "vendor/inner" } }),
      ".gitattributes": "* text eol=crlf filter=x ident export-ignore\n",
      "main.mt": "# $Id$\n",
      "bin/run": ["100755", "#!/bin/sh\n"],
      "bin/link": ["120000", "../main.mt"],
      "vendor/inner/main.mt": "",
      sub: ["160000", "1".repeat(40)],
    },
    "v2.0.0": { up: ["120000", "../other"] },
    "v3.0.0": manifestOf({ outer: { path: "../../outer" } }),
  });
  slug.git("update-server-info");
  const url = `${await serve(fileServer(box.repositories))}/slug.git`;
  await box.ok(`deps add ${url} ^1`);
  const folder = join(box.project, "myst_modules/slug");
  expect(readdirSync(folder).sort()).toEqual([".gitattributes", "bin", "main.mt", "myst.json", "vendor"]);
  expect([
    box.text("myst_modules/slug/bin/link"),
    lstatSync(join(folder, "bin/run")).mode & 0o100,
    existsSync(ran),
  ]).toEqual(["# $Id$\n", 0o100, false]);
  expect(box.locked().inner.path).toBe("myst_modules/slug/vendor/inner");
  expect(await box.fails(`deps add ${url} ^2`)).toContain('has a link that leaves its folder: "up"');
  expect(await box.fails(`deps add ${url} ^3`)).toContain("which leaves the library");
});

test("the lock holds against a moved tag, a lost commit and an edit", async () => {
  const box = new ProjectBox();
  const slug = box.repository("slug", { "v1.0.0": {} });
  box.manifest({ slug: { git: slug.url, version: "^1" } });
  expect(await box.fails("sync --frozen")).toContain("There is none yet.");
  await box.ok("sync");
  const lock = box.text("myst.lock") as string;

  box.write("myst.lock", lock.replace(box.locked().slug.sha256, "0".repeat(64)));
  expect(await box.fails("sync")).toContain("do not match the sha256 in myst.lock");
  box.write("myst.lock", `<<<<<<< HEAD\n${lock}`);
  expect(await box.fails("sync")).toContain("myst.lock:1:1: a merge has left its conflict markers");
  box.write("myst.lock", lock);
  box.manifest({ slug: { git: slug.url, version: "^2" } });
  expect(await box.fails("sync --frozen")).toContain("It has slug 1.0.0, but:\n  app needs slug ^2");
  box.manifest({ slug: { git: slug.url, version: "^1" } });

  slug.publish({ "v1.0.0": { "main.mt": "# moved\n" } });
  startAfresh(box);
  expect(await box.mtenv("sync")).toMatchObject({ status: 0, stderr: expect.stringContaining("has moved") });
  expect(box.text("myst_modules/slug/main.mt")).toBe("# v1.0.0\n");
  slug.git("gc --quiet --prune=now");
  startAfresh(box);
  expect(await box.fails("sync")).toMatch(/does not have the commit .* has moved .*\n.*mtenv deps update slug/);
  expect(box.text("myst.lock")).toBe(lock);
  await box.ok("deps update slug");
  expect(box.text("myst_modules/slug/main.mt")).toBe("# moved\n");
});

test("edited and hand-made folders are kept, and a damaged cache is filled again", async () => {
  const box = new ProjectBox();
  const slug = box.repository("slug", { "v1.0.0": {} });
  box.manifest({ slug: { git: slug.url } });
  box.write("myst_modules/slug/main.mt", "mine");
  expect(await box.fails("sync --force")).toContain("was not fetched by mtenv");
  remove(box.project, "myst_modules/slug");
  await box.ok("sync");
  box.write("myst_modules/slug/main.mt", "# edited\n");
  for (const command of ["sync", "deps remove slug"]) expect(await box.fails(command)).toContain("--force");
  expect(box.text("myst_modules/slug/main.mt")).toBe("# edited\n");
  await box.sh(`find ${box.home}/.mtenv-state/libraries -path '*/objects/*' -type f -delete`);
  await box.ok("sync --force");
  expect(box.text("myst_modules/slug/main.mt")).toBe("# v1.0.0\n");
});

test("an old pin, a missing repository and no git each get their cause", async () => {
  const box = new ProjectBox();
  box.manifest({ slug: { git: `file://${box.root}/none.git` } });
  expect(await box.fails("sync")).toContain("Could not read a git repository");
  expect(await box.fails("sync", withoutGit(box))).toContain("needs git, which is not on PATH");
  box.write(".myst-version", "0.6");
  expect(await box.fails("sync")).toMatch(/v0.6.2 of Myst is now installed\nerror: Dependencies need Myst 0.8.0/);
  expect(await box.fails("sync", { cwd: box.user })).toContain("There is no myst.json");
});

test("a source or a myst.json that cannot be used as it is gets its cause", async () => {
  const box = new ProjectBox();
  const { folder, url } = box.repository("slug", { "v1.0.0": manifestOf({}, { main: "lib/slug.mt" }) });
  expect(await box.fails(`deps add ${folder}`)).toMatch(/is a bare git repository.*\n.*deps add '?file:/);
  expect((await box.mtenv(`deps add ${url}`)).stderr).toContain("It has no lib/slug.mt, so name one of its files");
  await box.sh(`git init -q --object-format=sha256 ../long && cd ../long &&
    git -c user.name=Test -c user.email=test@example.com commit -q --allow-empty -m one`);
  expect(await box.fails(`deps add file://${box.root}/long`)).toContain("SHA-256 object format");
  for (const bytes of [Buffer.from('{"by": "Zoë"}', "latin1"), Buffer.from("\uFEFF{}", "utf16le")]) {
    box.write("myst.json", bytes);
    expect(await box.fails(`deps add ${url}`)).toContain("myst.json is not in UTF-8");
  }
});

test("after kill -9 at any rename, every file is whole and the next sync mends the rest", async () => {
  const box = new ProjectBox();
  const slug = box.repository("slug", { "v1.0.0": {}, "v2.0.0": {} });
  await box.ok(`deps add ${slug.url} ^1`);
  await box.sh("cp -a . ../saved");
  const seen = new Set<string | undefined>();
  for (let renames = 1, isDone = false; !isDone; renames++) {
    await box.sh("rm -r myst_modules; cp -a ../saved/. .");
    const args = ["--require", KILLER, MTENV, "deps", "add", slug.url, "^2"];
    isDone = (await box.run(process.execPath, args, { env: { KILL_AFTER_RENAME: String(renames) } })).status === 0;
    seen.add(box.text("myst_modules/slug/main.mt"));
    await box.ok("sync --offline");
    expect([box.text("myst_modules/slug/main.mt"), modulesOf(box)]).toEqual(["# v2.0.0\n", [".mtenv.json", "slug"]]);
  }
  expect([...seen]).toEqual(["# v1.0.0\n", undefined, "# v2.0.0\n"]);
  box.expectNothingLeft(["v0.8.0"]);
});

test("several syncs may run at once", async () => {
  const box = new ProjectBox();
  box.manifest({ slug: { git: box.repository("slug", { "v1.0.0": {} }).url } });
  await box.ok("sync");
  startAfresh(box);
  await Promise.all([1, 2, 3].map(() => box.ok("sync")));
  expect([box.text("myst_modules/slug/main.mt"), modulesOf(box)]).toEqual(["# v1.0.0\n", [".mtenv.json", "slug"]]);
});

test("Ctrl-C during a fetch leaves nothing behind", async () => {
  const box = new ProjectBox();
  const url = await serve(() => child.kill("SIGINT"));
  const child = box.start(process.execPath, [MTENV, "deps", "add", `${url}/slug.git`]);
  expect(await resultOf(child)).toMatchObject({ signal: "SIGINT" });
  expect(readdirSync(box.project)).toEqual([".myst-version"]);
  box.expectNothingLeft(["v0.8.0"]);
});

test("new pins the newest release, and overwrites nothing", async () => {
  const box = new Sandbox();
  const readme = box.write("My List/README.md", "mine");
  const { stdout, stderr } = await box.mtenv(["new", "My List", "--lib", "--json", "--quiet"]);
  expect([JSON.parse(stdout), stderr]).toMatchObject([{ name: "my-list", myst: "v0.6.2" }, ""]);
  writeFileSync(readme.replace("README.md", "main.mt"), "mine too");
  expect(await box.fails(["new", "My List"])).toContain("nothing is overwritten");
  expect((await box.sh("cd 'My List'; cat README.md main.mt .myst-version")).stdout).toBe("minemine too0.6.2\n");
});

test("local --exact, exec and which without or with a request, and install's word on a newer release", async () => {
  const box = new Sandbox();
  box.addVersions("v0.5.0", "v0.6.1");
  box.write(".myst-version", "0.6");
  expect((await box.mtenv("install")).stderr).toContain("also allows the newer v0.6.2");
  expect((await box.sh("mtenv exec -- sh -c 'cd /; myst'")).stdout).toBe("v0.6.1\n");
  expect(await box.ok("which 0.5")).toBe(`${box.home}/versions/v0.5.0/bin/myst\n`);
  expect(await box.json("outdated")).toEqual([
    { name: "myst", kind: "myst", current: "0.6.1", wanted: "0.6.2", latest: "0.6.2" },
  ]);
  expect(await box.json("local 0.6 --exact")).toMatchObject({ request: "0.6.1" });
});
