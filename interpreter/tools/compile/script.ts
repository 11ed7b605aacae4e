// The text of the JavaScript file. It uses neither `require` nor `import`, so it is a module of whichever kind Node
// takes it for. The program runs in a Worker, which is the only way to a large stack without a launcher.
import type { CompiledProgram } from "./program.js";

/** As much as bin/myst has. */
const STACK_MEGABYTES = 56;

export interface InterpreterScript {
  readonly version: string;
  /** A build's lib/myst.cjs. */
  readonly script: string;
  readonly licenses: string;
}

/** Keeps the lines as they are. As a string, the code is parsed only by the Worker, which has the stack for it. */
function templateLiteral(code: string): string {
  return `\`${code.replace(/[\\`\r]|\$\{/g, (found) => (found === "\r" ? "\\r" : `\\${found}`))}\``;
}

function programCode({ files, ...rest }: CompiledProgram<string>): string {
  const entries = files.map(({ code, ...file }) => `{...${JSON.stringify(file)},\ncode:${code}}`);
  return `{...${JSON.stringify(rest)},\nfiles:[\n${entries.join(",\n")}\n]}`;
}

function workerCode(program: CompiledProgram<string>, { script }: InterpreterScript): string {
  return `"use strict";
const loaded = { exports: {} };
(function (module) {
${script}
})(loaded);
const myst = loaded.exports;
myst.tuneOptimiser();
const program = ${programCode(program)};
myst.runCompiled(program, myst, myst.createProcessHost(), myst.exactArguments(process.argv.slice(2))).then((status) => process.exit(status));
`;
}

export function scriptText(program: CompiledProgram<string>, interpreter: InterpreterScript): string {
  const licenses = interpreter.licenses.trimEnd().split(/\r\n?|[\n\u2028\u2029]/);
  return `#!/usr/bin/env node
// A Myst ${interpreter.version} program, written by \`myst --compile\`. Run it with Node. The runtime's licences are at the end.
"use strict";

const OUT_OF_MEMORY = "The program ran out of memory. To allow it more, set NODE_OPTIONS=--max-old-space-size=MEGABYTES.";

function fail(message) {
  console.error(message);
  process.exit(1);
}

function start(code) {
  if (!process.getBuiltinModule) fail("This program needs a newer Node than " + process.version + ": https://nodejs.org");
  const { SHARE_ENV, Worker } = process.getBuiltinModule("node:worker_threads");
  // The program writes to the descriptors itself. Were its streams joined to ours, they would become non-blocking.
  const options = { eval: true, argv: process.argv.slice(2), execArgv: [], env: SHARE_ENV, stdout: true, stderr: true };
  // A Worker would parse the code twice, were it given as its script.
  const starter = 'require("node:vm").runInThisContext(require("node:worker_threads").workerData, "[worker eval]")';
  new Worker(starter, { ...options, workerData: code, resourceLimits: { stackSizeMb: ${STACK_MEGABYTES} } })
    .on("error", (error) => fail(error.code === "ERR_WORKER_OUT_OF_MEMORY" ? OUT_OF_MEMORY : "The program had to stop: " + error.message))
    .on("exit", (status) => process.exit(status));
}

start(${templateLiteral(workerCode(program, interpreter))});

${licenses.map((line) => `// ${line}`.trimEnd()).join("\n")}
`;
}
