import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { releaseFiles, writeFiles } from "./support/builds.js";
import { Sandbox } from "./support/sandbox.js";

const RELEASE_SCRIPT = '[ "$2 $3" = "--only latest" ] && cp -R built "$1"\n';

/** A project whose release script copies a committed release folder. Its branch feature/next has a later release. */
function withRepository() {
  const box = new Sandbox();
  box.addTools("npm", "git");
  Object.assign(box.env, {
    npm_config_offline: "true",
    npm_config_audit: "false",
    npm_config_update_notifier: "false",
  });
  const repo = join(box.root, "repo");
  const git = (args: string) =>
    execFileSync("git", `-c user.name=t -c user.email=t@test ${args}`.split(" "), {
      cwd: repo,
      env: box.env,
      stdio: "pipe",
    })
      .toString()
      .trim();
  const commit = (release: string, script = RELEASE_SCRIPT) => {
    rmSync(join(repo, "built"), { recursive: true, force: true });
    writeFiles(join(repo, "built"), releaseFiles([release]));
    writeFiles(repo, { "release.sh": script });
    git("add -A");
    git("commit -m commit");
    return git("rev-parse HEAD");
  };
  writeFiles(repo, {
    "package.json": JSON.stringify({ name: "p", scripts: { release: "sh release.sh", prepare: "exit 1" } }),
    "package-lock.json": JSON.stringify({ name: "p", lockfileVersion: 3, packages: { "": { name: "p" } } }),
  });
  git("init -b main");
  const first = commit("0.8.0");
  const broken = commit("0.8.1", "echo the compiler is broken >&2; exit 1\n");
  git("checkout -b feature/next");
  commit("0.9.0");
  git("checkout main");
  return { box, repo, first, broken };
}

test("a commit or a ref is built by its own release script", async () => {
  const { box, repo, first } = withRepository();
  const short = first.slice(0, 7);
  expect(await box.ok(`install ${short} --repo ${repo}`)).toBe(`Version ${short} of Myst is now installed\n`);
  await box.ok("install --ref feature/next", { env: { MTENV_REPO: `file://${repo}` } });
  expect((await box.sh(`myst +${short} -v; myst +feature-next -v`)).stdout).toBe("0.8.0\n0.9.0\n");
  expect(JSON.parse(box.read("versions", short, "receipt.json")).origin).toEqual({
    source: "git",
    repo,
    commit: first,
  });
  box.expectNothingLeft([short, "feature-next"].sort());
});

test("a fault in git or in the build is shown, and leaves nothing", async () => {
  const { box, repo, broken } = withRepository();
  expect(await box.fails(`install ${broken}`)).toContain("--repo");
  expect(await box.fails(`install ${broken} --repo ${repo}-gone`)).toContain("Could not clone");
  expect(await box.fails(`install --ref nope --repo ${repo}`)).toContain("no commit, branch or tag nope");
  expect(await box.fails(`install ${broken} --repo ${repo}`)).toContain("the compiler is broken");
  box.write(".myst-version", broken);
  expect(await box.fails(`install --repo ${repo}`)).toContain("A pin installs only releases");
  box.expectNothingLeft();
});
