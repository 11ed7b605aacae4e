// Scripts depend on these. A snapshot may gain lines, but a line that changes or goes breaks somebody's script.
import { expect, test } from "vitest";
import { FLAGS } from "../../../interpreter/command/options.js";
import { runCommand } from "../../support/myst.js";

const FILES = {
  "good.mt": "1",
  "raises.mt": "raise 1",
  "broken.mt": "y = )",
  "exits.mt": "exit(259)",
  "warns.mt": '"#{1}"',
  "passes_spec.mt": 'require "stdlib/spec.mt"\nit("passes") { assert(1).equals(1) }',
  "fails_spec.mt": 'require "stdlib/spec.mt"\nit("fails") { assert(1).equals(2) }',
};

const CALLS = [
  ...["", "good.mt", "raises.mt", "broken.mt", "exits.mt", "none.mt", "-", "-i", "-e 1", "-e", "-h", "-v", "-vv"],
  ...["--nothing", "--ast good.mt", "--ast broken.mt", "--docs good.mt", "--docs broken.mt", "--docs none", "--docs"],
  ...["--check good.mt", "--check broken.mt", "--check none.mt", "--check warns.mt", "--check --strict warns.mt"],
  ...["--test passes_spec.mt", "--test fails_spec.mt", "--test --only none passes_spec.mt", "--test"],
  ...["--compile good.mt", "--compile broken.mt -o out.js", "-o out.js good.mt", "--json good.mt", "--check --test"],
];

test("flags stay as they are", async () => {
  const lines = Object.values(FLAGS).flatMap(({ spellings, value }) =>
    spellings.map((spelling) => `${spelling}${value ? " VALUE" : ""}\n`),
  );
  await expect(lines.sort().join("")).toMatchFileSnapshot("promised/flags.txt");
});

test("exit statuses stay as they are", async () => {
  const lines = [];
  for (const call of CALLS) {
    const { status, stderr } = await runCommand(call.match(/\S+/g) ?? [], { files: FILES });
    expect(stderr).not.toContain("Internal error");
    lines.push(`${status} ${`myst ${call}`.trim()}\n`);
  }
  await expect(lines.join("")).toMatchFileSnapshot("promised/statuses.txt");
});

test.each([
  ["-o out.js good.mt", "-o goes with --compile."],
  ["--strict --ast good.mt", "--strict cannot be combined with --ast."],
  ["-i --ast good.mt", "--ast cannot be combined with -i."],
])("myst %s is refused", async (call, message) => {
  expect(await runCommand(call.split(" "), { files: FILES })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(message),
  });
});
