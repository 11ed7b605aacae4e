// Reads the command line of `myst` (docs/command.md).
import { type Feature, type Level, releaseWith } from "../releases.js";

/** A mistake on the command line. */
export class UsageError extends Error {}

interface CommandFlag {
  readonly spellings: readonly string[];
  /** What the help calls its value, if it takes one. */
  readonly value?: string;
  /** With such a flag there is no program to take arguments, so flags are recognised after operands too. */
  readonly isTool?: boolean;
  /** A release without this feature does not have the flag. */
  readonly feature?: Feature;
  readonly help: string;
}

export const FLAGS = {
  eval: { spellings: ["-e", "--eval"], isTool: true, help: "Run the other arguments as a program, one to a line" },
  interactive: { spellings: ["-i"], help: "Start the REPL, as a bare `myst` does on a terminal" },
  check: { spellings: ["--check"], isTool: true, help: "Report the errors and warnings of files or folders" },
  format: {
    spellings: ["--format"],
    isTool: true,
    help: "Format files or folders in place. With --check: list those that would change",
  },
  test: { spellings: ["--test"], isTool: true, help: "Run spec/**/*_spec.mt, or the files and folders named" },
  only: { spellings: ["--only"], value: "TEXT", help: "With --test: run only the examples whose path has TEXT" },
  junit: {
    spellings: ["--junit"],
    value: "FILE",
    feature: "specReports",
    help: "With --test: write a JUnit report to FILE too",
  },
  strict: { spellings: ["--strict"], help: "Make a trap an error. With --check or --test: fail on warnings too" },
  names: { spellings: ["--names"], help: "With --check: warn of mistakes in names, as 0.8.0 and later always do" },
  json: { spellings: ["--json"], help: "With --check: print the problems as JSON" },
  compile: { spellings: ["--compile"], isTool: true, help: "Write a program as one JavaScript file for plain node" },
  output: { spellings: ["-o"], value: "OUT.js", help: "With --compile: the file to write" },
  docs: {
    spellings: ["--docs"],
    value: "DIR",
    isTool: true,
    help: "Print the documentation of a folder or file as JSON",
  },
  html: { spellings: ["--html"], value: "OUT", help: "With --docs: write a static site into OUT instead" },
  projectFile: {
    spellings: ["--doc-yml"],
    value: "FILE",
    help: "With --docs: the project file (default ./.mystdoc.yml)",
  },
  lsp: { spellings: ["--lsp"], isTool: true, help: "Start the language server, for an editor" },
  stdio: { spellings: ["--stdio"], help: "With --lsp: ignored, since it always uses the standard streams" },
  ast: { spellings: ["--ast"], isTool: true, help: "Print the syntax tree, and run nothing" },
  version: { spellings: ["-v", "--version"], help: "Print the release" },
  verboseVersion: { spellings: ["-vv", "--vv"], help: "Print the release and the details of this build" },
  help: { spellings: ["-h", "--help"], help: "Print this help" },
} as const satisfies Record<string, CommandFlag>;

export type FlagName = keyof typeof FLAGS;

export interface Options {
  /** The flags that were given, each with its value or "". */
  readonly flags: ReadonlyMap<FlagName, string>;
  readonly operands: readonly string[];
}

const FLAG_FORM = /^(--?[A-Za-z][A-Za-z0-9-]*)(?:=(.*))?$/s;

function flagSpelled(spelling: string, level: Level): [FlagName, CommandFlag] {
  const found = Object.entries<CommandFlag>(FLAGS).find(([, { spellings }]) => spellings.includes(spelling));
  if (found === undefined) throw new UsageError(`Unknown option: ${spelling}`);
  const { feature } = found[1];
  if (feature && !level[feature])
    throw new UsageError(`Unknown option: ${spelling}. It came in ${releaseWith(feature)}.`);
  return found as [FlagName, CommandFlag];
}

export function parseOptions(argv: readonly string[], level: Level): Options {
  const flags = new Map<FlagName, string>();
  const operands: string[] = [];
  let hasTool = false;
  let readsFlags = true;
  for (let index = 0; index < argv.length; index++) {
    const argument = argv[index];
    const written = readsFlags ? FLAG_FORM.exec(argument) : null;
    if (readsFlags && argument === "--") readsFlags = false;
    else if (written === null) {
      operands.push(argument);
      if (level.programArguments && !hasTool) readsFlags = false;
    } else {
      const [, spelling, attached] = written;
      const [name, flag] = flagSpelled(spelling, level);
      if (flag.value === undefined && attached !== undefined) throw new UsageError(`Unknown option: ${argument}`);
      const value = flag.value === undefined ? "" : (attached ?? argv[++index]);
      const isMissing =
        flag.value !== undefined && (!value || (attached === undefined && name !== "only" && FLAG_FORM.test(value)));
      if (isMissing) throw new UsageError(`Missing option: ${spelling}`);
      flags.set(name, value);
      hasTool ||= flag.isTool === true;
    }
  }
  return { flags, operands };
}

export function helpText(level: Level): string {
  const flags = Object.values<CommandFlag>(FLAGS).filter(({ feature }) => !feature || level[feature]);
  const rows = flags.map(({ spellings, value, help }) => {
    const form = spellings.join(", ") + (value ? ` ${value}` : "");
    return `  ${form.padEnd(18)}${help}\n`;
  });
  return `Usage: myst [filename] [options]\n\n  ${"-".padEnd(18)}As the file name: read the program from standard input\n${rows.join("")}`;
}
