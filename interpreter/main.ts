// The `myst` command: reads the flags, then runs a tool or the program.

import { runToEnd } from "./command/ending.js";
import { checkFlagCombination } from "./command/flag-combinations.js";
import { type Invocation, programSource } from "./command/invocation.js";
import { helpText, parseOptions } from "./command/options.js";
import { verboseVersion } from "./command/version.js";
import type { Host } from "./host/host.js";
import type { Build } from "./loader/build.js";
import { parseOrThrow } from "./loader/translate.js";
import { levelOf } from "./releases.js";
import { printTree } from "./report/ast.js";
import { runCheck } from "./tools/check/command.js";
import { runCompile } from "./tools/compile/command.js";
import { runDocs } from "./tools/docs/command.js";
import { runFormat } from "./tools/format/command.js";
import { runLanguageServer } from "./tools/lsp/command.js";
import { engineFor } from "./tools/program-engine.js";
import { runRepl } from "./tools/repl/command.js";
import { runTests } from "./tools/test/command.js";

function print({ host }: Invocation, text: string): number {
  host.stdout.write(text);
  return 0;
}

function runAst(invocation: Invocation): number {
  const source = programSource(invocation);
  return print(invocation, printTree(parseOrThrow(source, invocation.level), source));
}

function runProgram(invocation: Invocation): number {
  const { host } = invocation;
  const source = programSource(invocation);
  const engine = engineFor(invocation);
  return engine.interruptibly(() => engine.report(engine.runMain(source, host.platform.startBulkParsing())));
}

function wantsRepl({ flags, operands, host }: Invocation): boolean {
  return flags.has("interactive") || (flags.size === 0 && operands.length === 0 && host.stdin.isTerminal);
}

async function dispatch(invocation: Invocation): Promise<number> {
  const { flags, build } = invocation;
  if (flags.has("help")) return print(invocation, helpText(invocation.level));
  if (flags.has("version")) return print(invocation, `${build.version}\n`);
  if (flags.has("verboseVersion")) return print(invocation, verboseVersion(invocation.host, build));
  checkFlagCombination(invocation, invocation.level);
  if (flags.has("format")) return runFormat(invocation);
  if (flags.has("check")) return runCheck(invocation);
  if (flags.has("test")) return runTests(invocation);
  if (flags.has("docs")) return runDocs(invocation);
  if (flags.has("ast")) return runAst(invocation);
  if (flags.has("compile")) return runCompile(invocation);
  if (flags.has("lsp")) return runLanguageServer(invocation);
  if (wantsRepl(invocation)) return runRepl(invocation);
  return runProgram(invocation);
}

/** Gives the exit status. */
export function main(argv: readonly string[], host: Host, build: Build): Promise<number> {
  return runToEnd(host, () => {
    const level = levelOf(build.version);
    return dispatch({ ...parseOptions(argv, level), host, build, level });
  });
}
