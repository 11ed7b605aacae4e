import { rmSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { locateHome } from "../../cli/home/layout.js";
import { selectActive } from "../../cli/selection/select.js";
import { Failure } from "../../cli/support/failure.js";
import { launcher } from "./support/builds.js";
import * as generate from "./support/generators.js";
import { programPath, Sandbox } from "./support/sandbox.js";

const SHELLS = [["dash"], ["bash", "--posix"], ["bash"], ["zsh", "--emulate", "sh"]].map(([name, ...flags]) => [
  programPath(name),
  ...flags,
]);

const sometimes = <Value>(value: fc.Arbitrary<Value>, oneIn: number) =>
  fc.oneof({ weight: oneIn - 1, arbitrary: fc.constant(undefined) }, value);
const saved = (file: fc.Arbitrary<Buffer>) => fc.oneof({ weight: 3, arbitrary: file }, generate.mutated(file));

const situation = fc.record({
  shell: fc.constantFrom(...SHELLS),
  names: fc.subarray([...generate.RELEASE_NAMES, ...generate.OTHER_NAMES], { minLength: 6 }),
  hasSystem: fc.boolean(),
  variable: sometimes(generate.request, 6),
  files: fc.record({
    "inner/.myst-version": sometimes(saved(generate.pinFile), 2),
    "inner/.tool-versions": sometimes(saved(generate.toolVersionsFile), 2),
    ".myst-version": sometimes(saved(generate.pinFile), 2),
    "../user/.mtenv/global": sometimes(saved(generate.pinFile), 1),
  }),
});

type Active = (box: Sandbox, cwd: string, env: Record<string, string | undefined>) => Promise<string>;

async function expectAgreement(runs: number, active: Active) {
  const box = new Sandbox();
  await box.ok("setup");
  const cwd = join(box.write("inner/deep/file", ""), "..");
  const system = join(box.write("../system/bin/myst", launcher("system"), 0o755), "..");
  const outcomes = new Set<string>();

  const property = fc.asyncProperty(
    situation,
    async ({ shell: [shell, ...flags], names, hasSystem, variable, files }) => {
      rmSync(join(box.home, "versions"), { recursive: true });
      box.addVersions(...names);
      for (const [path, content] of Object.entries(files)) {
        if (content) box.write(path, content);
        else rmSync(join(box.project, path), { force: true });
      }
      const env = {
        MTENV_VERSION: variable,
        PATH: `${box.home}/shims:${hasSystem ? `${system}:` : ""}${box.env.PATH}`,
      };
      const { status, stdout, stderr } = await box.run(shell, [...flags, box.shim], { cwd, env });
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

test("the shim and `mtenv active` agree", { timeout: 0 }, () =>
  expectAgreement(20, async (box, cwd, env) => (await box.mtenv("active", { cwd, env })).stdout),
);

test("the shim agrees with the function behind `mtenv active`, on many more cases", { timeout: 0 }, () =>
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
