import { copyFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { locateHome } from "../../cli/home/layout.js";
import { selectActive } from "../../cli/selection/select.js";
import { Failure } from "../../cli/support/failure.js";
import { launcher } from "./support/builds.js";
import * as generate from "./support/generators.js";
import { BUNDLE, programPath, Sandbox } from "./support/sandbox.js";
import { arrangeFiles, situation } from "./support/situations.js";

const SHELLS = [["dash"], ["bash", "--posix"], ["bash"], ["zsh", "--emulate", "sh"]].map(([name, ...flags]) => [
  programPath(name),
  ...flags,
]);

type Active = (box: Sandbox, cwd: string, env: Record<string, string | undefined>) => Promise<string>;

async function expectAgreement(runs: number, active: Active) {
  const box = new Sandbox();
  await box.ok("setup");
  const cwd = join(box.write("inner/deep/file", ""), "..");
  const system = join(box.write("../system/bin/myst", launcher("system"), 0o755), "..");
  const outcomes = new Set<string>();

  // The script behind myst.exe runs on any system.
  const windowsScript = join(box.home, ".mtenv-state/myst-shim.cjs");
  copyFileSync(join(BUNDLE, "myst-shim.js"), windowsScript);
  const shims = [...SHELLS.map((shell) => [...shell, box.shim]), [process.execPath, windowsScript]];

  const property = fc.asyncProperty(
    fc.constantFrom(...shims),
    situation,
    async ([program, ...args], { names, hasSystem, variable, pins, global }) => {
      rmSync(join(box.home, "versions"), { recursive: true });
      box.addVersions(...names);
      arrangeFiles(box.project, pins);
      arrangeFiles(box.home, { global });
      const env = {
        MTENV_VERSION: variable,
        PATH: `${box.home}/shims:${hasSystem ? `${system}:` : ""}${box.env.PATH}`,
      };
      const { status, stdout, stderr } = await box.run(program, args, { cwd, env });
      const expected = await active(box, cwd, env);
      expect({ status, stdout }, stderr).toEqual({ status: expected === "" ? 127 : 0, stdout: expected });
      expect(stderr).toMatch(expected === "" ? /^myst: [ -~]+\n[ -~]+\n$/ : /^$/);
      outcomes.add(expected);
    },
  );
  await fc.assert(property, generate.fuzzSettings(runs));
  expect(outcomes.size).toBeGreaterThan(3);
}

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

test("the shims and `mtenv active` agree", { timeout: 0 }, () =>
  expectAgreement(20, async (box, cwd, env) => (await box.mtenv("active", { cwd, env })).stdout),
);

test("the shims agree with the function behind `mtenv active`, on many more cases", { timeout: 0 }, () =>
  expectAgreement(250, async (box, cwd, env) => {
    for (const [name, value] of Object.entries({ ...env, MTENV_HOME: box.home })) vi.stubEnv(name, value);
    vi.spyOn(process, "cwd").mockReturnValue(cwd);
    try {
      return `${selectActive(locateHome()).version}\n`;
    } catch (error) {
      if (error instanceof Failure) return "";
      throw error;
    }
  }),
);
