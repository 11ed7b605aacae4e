// The `myst` command. A tool is loaded only when it is asked for.
import { CommandError, type Invocation, programSource } from "./command/invocation.js";
import { helpText, parseOptions, UsageError } from "./command/options.js";
import { verboseVersion } from "./command/version.js";
import { Engine, MissingLibrary } from "./engine.js";
import type { Build } from "./loader/build.js";
import { parseOrThrow, StaticErrors } from "./loader/translate.js";
import { levelOf } from "./releases.js";
import { writeDiagnostics } from "./report/write-diagnostics.js";
import type { Host } from "./runtime/host.js";

function print({ host }: Invocation, text: string): number {
  host.stdout.write(text);
  return 0;
}

async function runAst(invocation: Invocation): Promise<number> {
  const { printTree } = await import("./report/ast.js");
  const source = programSource(invocation);
  return print(invocation, printTree(parseOrThrow(source, invocation.level), source));
}

function runProgram(invocation: Invocation): number {
  const { flags, operands, host, build } = invocation;
  const source = programSource(invocation);
  const engine = new Engine({ ...build, host, programArguments: flags.has("eval") ? [] : operands.slice(1) });
  return engine.report(engine.runMain(source));
}

async function dispatch(invocation: Invocation): Promise<number> {
  const { flags, build } = invocation;
  if (flags.has("help")) return print(invocation, helpText());
  if (flags.has("version")) return print(invocation, `${build.version}\n`);
  if (flags.has("verboseVersion")) return print(invocation, verboseVersion(build));
  if (flags.has("docs")) return (await import("./tools/docs/command.js")).runDocs(invocation);
  if (flags.has("ast")) return runAst(invocation);
  return runProgram(invocation);
}

function explain(host: Host, error: unknown): void {
  if (error instanceof StaticErrors) writeDiagnostics(host, error.diagnostics);
  else if (error instanceof UsageError) host.stderr.write(`${error.message}\nSee \`myst --help\`.\n`);
  else if (error instanceof CommandError || error instanceof MissingLibrary) host.stderr.write(`${error.message}\n`);
  else if ((error as NodeJS.ErrnoException | undefined)?.syscall)
    host.stderr.write(`myst: ${(error as Error).message}\n`);
  else host.stderr.write(`Internal error in Myst: ${error}\nThis is our fault. Please report it, with the program.\n`);
}

/** Gives the exit status, once all output has been delivered. */
export async function main(argv: readonly string[], host: Host, build: Build): Promise<number> {
  let status = 1;
  try {
    const level = levelOf(build.version);
    status = await dispatch({ ...parseOptions(argv, level), host, build, level });
  } catch (error) {
    explain(host, error);
  }
  const loss = host.lostOutput();
  if (loss !== undefined) host.stderr.write(`${loss}\n`);
  host.close();
  return loss === undefined ? status : status || 1;
}
