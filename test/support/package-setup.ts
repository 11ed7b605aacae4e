// Packs the working tree as a user would get it, installs the tarball, and installs every release with that mtenv.
// The checkout that was packed is deleted before any test runs.
import { execFileSync } from "node:child_process";
import { generateKeyPairSync } from "node:crypto";
import { chmodSync, cpSync, mkdirSync, readdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import type { TestProject } from "vitest/node";
import { temporaryFolder } from "./folders.js";
import { VERSIONS } from "./versions.js";

export interface Packed {
  /** A git repository whose one commit is the working tree. */
  repository: string;
  commit: string;
  tarball: string;
  /** Where `npm install -g` put the tarball. */
  prefix: string;
  /** A signed release folder of the same commit, built from `git archive`'s export of it. */
  releaseFolder: string;
  publicKey: string;
  /** An MTENV_HOME with every release. Tests only read it. */
  home: string;
}

declare module "vitest" {
  interface ProvidedContext {
    packed: Packed;
  }
}

export const PROJECT = fileURLToPath(new URL("../..", import.meta.url));
export const COMMIT_DATE = "2026-03-04T05:06:07Z";
const NOT_SOURCE = /^(\.git|node_modules|dist|.*\.tgz)$/;

/** The caller's environment, for its npm settings, without what would aim a tool at the real project or home. */
export function toolEnvironment(): NodeJS.ProcessEnv {
  const foreign = /^(GIT_|MTENV_|MYST_|INIT_CWD$|NODE_ENV$|npm_config_(local_prefix|global_prefix|prefix)$)/;
  const inherited = Object.entries(process.env).filter(([name]) => !foreign.test(name));
  const quiet = { npm_config_audit: "false", npm_config_fund: "false", npm_config_update_notifier: "false" };
  return { ...Object.fromEntries(inherited), ...quiet, GIT_CONFIG_GLOBAL: "/dev/null" };
}

export function runTool(cwd: string, program: string, args: string[], env: NodeJS.ProcessEnv = {}): string {
  return execFileSync(program, args, { cwd, env: { ...toolEnvironment(), ...env }, stdio: "pipe", encoding: "utf8" });
}

export function lendDependencies(checkout: string): void {
  symlinkSync(join(PROJECT, "node_modules"), join(checkout, "node_modules"));
}

function commitWorkingTree(repository: string): string {
  cpSync(PROJECT, repository, { recursive: true, filter: (path) => !NOT_SOURCE.test(relative(PROJECT, path)) });
  const git = (...args: string[]) =>
    runTool(repository, "git", ["-c", "user.name=test", "-c", "user.email=test@example.com", ...args], {
      GIT_COMMITTER_DATE: COMMIT_DATE,
    });
  git("init", "--quiet");
  git("add", "--all");
  git("commit", "--quiet", "--message", "The working tree");
  return git("rev-parse", "HEAD").trim();
}

function pack(root: string, repository: string): string {
  const checkout = join(root, "checkout");
  runTool(root, "git", ["clone", "--quiet", repository, checkout]);
  lendDependencies(checkout);
  runTool(checkout, "npm", ["pack", "--pack-destination", root]);
  rmSync(checkout, { recursive: true });
  return join(root, readdirSync(root).find((name) => name.endsWith(".tgz")) as string);
}

/** In another folder, time zone and umask than the tarball, and without .git: the archives must still be the same. */
function releaseFromExport(root: string, repository: string): { releaseFolder: string; publicKey: string } {
  const { privateKey, publicKey } = generateKeyPairSync("ed25519");
  writeFileSync(join(root, "key.pem"), privateKey.export({ type: "pkcs8", format: "pem" }));
  writeFileSync(join(root, "public.pem"), publicKey.export({ type: "spki", format: "pem" }));
  const exported = join(root, "an export é");
  mkdirSync(exported);
  lendDependencies(exported);
  const script = 'umask 077; git -C "$0" archive HEAD | tar -xf - && npm run release -- ../releases --sign ../key.pem';
  runTool(exported, "sh", ["-c", script, repository], { TZ: "Asia/Kolkata" });
  rmSync(exported, { recursive: true });
  return { releaseFolder: join(root, "releases"), publicKey: join(root, "public.pem") };
}

function prepare(root: string): Packed {
  const [repository, prefix, home] = ["repository", "prefix", "home"].map((name) => join(root, name));
  const commit = commitWorkingTree(repository);
  const tarball = pack(root, repository);
  const offline = ["--offline", "--cache", join(root, "npm-cache")];
  runTool(root, "npm", ["install", "--global", "--prefix", prefix, ...offline, tarball]);
  runTool(root, join(prefix, "bin", "mtenv"), ["install", ...VERSIONS], { HOME: root, MTENV_HOME: home });
  return { repository, commit, tarball, prefix, home, ...releaseFromExport(root, repository) };
}

function provide(project: TestProject, packed: Packed): void {
  project.provide("packed", packed);
  // Sandbox runs this mtenv.
  project.provide("mtenvBundle", join(packed.prefix, "lib/node_modules/mtenv/dist/cli"));
}

/** Two projects use one package. Each loads a copy of this module, so only a global can pass it on. */
const shared = globalThis as { packedForTests?: Packed };

export default function setup(project: TestProject) {
  if (shared.packedForTests) return provide(project, shared.packedForTests);
  const root = temporaryFolder("mtenv-package-");
  const remove = () => {
    shared.packedForTests = undefined;
    rmSync(root, { recursive: true, force: true });
  };
  try {
    chmodSync(root, 0o755);
    shared.packedForTests = prepare(root);
    provide(project, shared.packedForTests);
  } catch (error) {
    remove();
    throw error;
  }
  return remove;
}
