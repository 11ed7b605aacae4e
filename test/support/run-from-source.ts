// Runs cases without a build: npx tsx test/support/run-from-source.ts VERSION FILE_OR_FOLDER...
import { rmSync } from "node:fs";
import { tmpdir } from "node:os";
import type { MemoryOutput } from "../../interpreter/host/memory-streams.js";
import { createMemoryHost } from "../../interpreter/host/node/hosts.js";
import { main } from "../../interpreter/main.js";
import type { Version } from "../../interpreter/releases.js";
import { appliesTo, findFault, readCases, writeCaseFiles } from "./cases.js";
import { temporaryFolder } from "./folders.js";
import { buildOf } from "./myst.js";

const [version, ...paths] = process.argv.slice(2);
const count = { passed: 0, failed: 0 };
for (const testCase of readCases(paths).filter((candidate) => appliesTo(candidate, version))) {
  const folder = temporaryFolder("case-");
  writeCaseFiles(testCase, folder);
  process.chdir(folder);
  const environment = { ...(process.env as Record<string, string>), TZ: "UTC", NO_COLOR: "1", ...testCase.env };
  process.env.TZ = environment.TZ;
  const host = createMemoryHost({ stdin: testCase.stdin, environment });
  const status = await main(testCase.args, host, buildOf(version as Version));
  const [stdout, stderr] = [host.stdout, host.stderr].map((stream) => (stream as MemoryOutput).text);
  const fault = findFault(testCase, { status, stdout, stderr }, folder);
  count[fault ? "failed" : "passed"]++;
  if (fault) console.log(`FAIL ${testCase.file}: ${testCase.name}\n  ${fault.slice(0, 600).trimEnd()}`);
  process.chdir(tmpdir());
  rmSync(folder, { recursive: true, force: true });
}
console.log(`${count.passed} passed, ${count.failed} failed`);
process.exitCode = count.failed > 0 ? 1 : 0;
