import { cpSync, existsSync, mkdirSync, readdirSync, readlinkSync, statSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { unpack } from "../../cli/sources/unpack.js";
import { buildArchive, noise, releaseFiles, sha256, type TarEntry, tarball, writeFiles } from "./support/builds.js";
import { BUNDLE, Sandbox } from "./support/sandbox.js";

const TOP = "myst-v0.6.2";
const symlink = (path: string, linkpath: string): TarEntry => ({
  path: `${TOP}/${path}`,
  type: "SymbolicLink",
  linkpath,
});
const withEntries = (...extra: TarEntry[]) => buildArchive("0.6.2", { extra });

function unpacking(archive: Buffer) {
  const box = new Sandbox();
  const stage = join(box.root, "stage");
  mkdirSync(stage);
  const path = box.write("a.tar.gz", archive);
  return { stage, run: () => unpack({ path, label: "a.tar.gz", sha256: "", isCacheable: false }, stage) };
}

describe("unpacking", () => {
  test.for<[string, () => Buffer, RegExp]>([
    ["a path that climbs out", () => withEntries({ path: `${TOP}/../../out` }), /outside its folder/],
    ["an absolute path", () => withEntries({ path: "/mtenv-test-out" }), /outside its folder/],
    ["a second top folder", () => withEntries({ path: "other/file" }), /outside its folder/],
    ["an absolute link", () => withEntries(symlink("out", "/mtenv-test-out")), /leads outside/],
    ["a link just out of the build", () => withEntries(symlink("bin/out", "../../x")), /leads outside/],
    ["links that escape together", () => withEntries(symlink("here", "."), symlink("out", "here/..")), /leads outside/],
    ["a file behind a link", () => withEntries(symlink("lib", "bin"), { path: `${TOP}/LIB/x` }), /through a link/],
    ["a hard link out", () => withEntries({ path: `${TOP}/out`, type: "Link", linkpath: "../x" }), /leads outside/],
    ["a device", () => withEntries({ path: `${TOP}/null`, type: "CharacterDevice" }), /device/],
    ["a FIFO", () => withEntries({ path: `${TOP}/pipe`, type: "FIFO" }), /special file/],
    ["a sparse file", () => withEntries({ path: `${TOP}/sparse`, type: "SparseFile" }), /special file/],
    ["too many bytes", () => withEntries({ path: `${TOP}/big`, size: 2 ** 30 }), /limit is 256 MiB/],
    [
      "too many entries",
      () => withEntries(...Array.from({ length: 10_000 }, (_, n) => ({ path: `${TOP}/${n}` }))),
      /limit is 10000/,
    ],
    ["a cut archive", () => withEntries({ path: `${TOP}/x`, content: noise(9000) }).subarray(0, 5000), /damaged/],
    ["an archive without its last bytes", () => withEntries().subarray(0, -4), /damaged/],
    ["an empty file", () => Buffer.alloc(0), /not a/],
    ["another project", () => tarball([{ path: "project/README" }]), /no bin\/myst/],
  ])("refuses %s before it writes anything", ([, archive, cause]) => {
    const { stage, run } = unpacking(archive());
    expect(run).toThrow(cause);
    expect(readdirSync(stage)).toEqual([]);
  });

  test("keeps links that stay inside, and drops set-id bits", () => {
    const build = unpacking(
      withEntries(symlink("bin/lib", "../stdlib"), { path: `./${TOP}/tool`, mode: 0o6755 }),
    ).run();
    expect(readlinkSync(join(build, "bin/lib"))).toBe("../stdlib");
    expect(statSync(join(build, "tool")).mode & 0o7100).toBe(0o100);
  });
});

describe("an archive", () => {
  test("installs by path under its release's name, checked by --sha256, and repairs from there", async () => {
    const box = new Sandbox();
    const archive = buildArchive("0.9.0", { extra: [{ path: "myst-v0.9.0/NOTES" }] });
    box.write("build.tar.gz", archive);
    expect(await box.fails(`install build.tar.gz --sha256 ${"0".repeat(64)}`)).toContain(sha256(archive));
    expect(await box.ok(`install build.tar.gz --sha256 ${sha256(archive).toUpperCase()}`)).toContain("v0.9.0");
    expect(await box.ok("verify")).toBe("v0.9.0: ok\n");
    writeFiles(box.home, { "versions/v0.9.0/manifest.json": "{" });
    expect(await box.ok("verify --repair", { cwd: box.root })).toContain("repaired");
  });

  test.for([
    [
      "fails its smoke test",
      { files: { "bin/myst": "#!/bin/sh\necho no stdlib >&2; exit 3\n" } },
      /status 3\nno stdlib/,
    ],
    ["needs another Node", { manifest: { node: ">=999" } }, /needs Node/],
    ["has a later manifest format", { manifest: { format: 2 } }, /newer mtenv/],
  ] as const)("that %s does not replace a sound build", async ([, options, cause]) => {
    const box = new Sandbox();
    box.addVersions("v0.6.2");
    box.write("bad.tar.gz", buildArchive("0.6.2", options));
    expect(await box.fails("install ./bad.tar.gz --force")).toMatch(cause);
    expect(box.list("versions/v0.6.2")).toEqual(["bin"]);
    box.expectNothingLeft(["v0.6.2"]);
  });

  test("must hold the release that its index promises", async () => {
    const box = new Sandbox();
    const mirror = writeFiles(join(box.root, "mirror"), releaseFiles(["0.6.2"], { manifest: { release: "0.1.0" } }));
    expect(await box.fails(`install 0.6.2 --mirror ${mirror}`)).toContain("0.1.0");
  });
});

test("a package without its archives says so, and how to mend it", async () => {
  const box = new Sandbox();
  cpSync(BUNDLE, join(box.root, "cli"), { recursive: true });
  const result = await box.run(process.execPath, [join(box.root, "cli/mtenv.js"), "install", "latest"]);
  expect(result).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/lacks its bundled archives.*\n.*npm pack/),
  });
  expect(existsSync(join(box.home, "versions/v0.6.2"))).toBe(false);
});
