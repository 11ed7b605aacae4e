// Options: a program's command line (docs/command-lines.md).
import { Exit } from "../../runtime/errors/signals.js";
import type { Runtime } from "../../runtime/runtime.js";
import { isString, textOf } from "../../runtime/values/strings.js";
import type { Value } from "../../runtime/values/values.js";
import { nativeModule } from "../declaration.js";
import { list, map, named, text } from "../parameters.js";
import { readDefinition } from "./definition.js";
import { helpFor } from "./help.js";
import { CommandLine, WrongUsage } from "./reading.js";

const USAGE_STATUS = 2;

function argumentText(runtime: Runtime, argument: Value): string {
  if (isString(argument)) return textOf(argument);
  const found = runtime.stringifier.briefInspect(argument);
  throw runtime.error("TypeError", `invalid argument for Options.parse: expected Strings, but the List has ${found}`);
}

function mainFileName({ units, host }: Runtime): string {
  const main = [...units.values()].find(({ file }) => file.origin === "program");
  return main ? host.paths.basename(main.file.path) : "program";
}

const options = nativeModule("Std.Options", {
  since: "0.8.0",
  doc: `Reads a program's command line, and writes its help.

    Options.parse(["-v", "a.png"], flags: {verbose: {short: "v", type: Boolean}}) #=> {:verbose => true, :arguments => ["a.png"]}`,
});

options.method(
  "parse",
  [list("arguments"), named(text("name")), named(text("about")), named(map("flags")), named(map("commands"))],
  {
    doc: `Gives a Map of each flag's value, with the other arguments under \`:arguments\`. The flag \`dry_run\` is written \`--dry-run\`,
and \`--\` ends the flags. \`-h\` and \`--help\` print the help and exit with 0. Wrong usage is reported, and exits with 2.

| A flag's setting | Is |
| --- | --- |
| \`type:\` | \`String\` (the default), \`Integer\`, \`Float\`, \`Boolean\`, or \`List\` for Strings that may be repeated |
| \`short:\`, \`help:\` | one letter; its text in the help |
| \`default:\` | its value if it is absent. Otherwise that is \`false\` for a Boolean, \`[]\` for a List, and \`nil\` |
| \`required:\`, \`choices:\` | whether it must be given; a List of the values that it may have |

\`commands:\` maps each sub-command to its own \`about:\` and \`flags:\`. The result then has its Symbol under \`:command\`.

    flags = {width: {short: "w", type: Integer, default: 800, help: "Width in pixels"}}
    Options.parse(["-w", "640"], name: "resize", about: "Shrinks pictures.", flags: flags)[:width] #=> 640
    Options.parse(["add", "milk"], name: "todo", commands: {add: {}, list: {}}) #=> {:command => :add, :arguments => ["milk"]}`,
  },
  (runtime, _, args, name = mainFileName(runtime), about = "", flags, commands) => {
    const program = readDefinition(runtime, name, about, flags, commands);
    const line = new CommandLine(
      runtime,
      program,
      args.toArray().map((argument) => argumentText(runtime, argument)),
    );
    const call = line.command === program ? name : `${name} ${line.command.name}`;
    if (line.wantsHelp) {
      runtime.host.stdout.write(helpFor(runtime, call, line.command));
      throw new Exit(0);
    }
    try {
      return line.read();
    } catch (error) {
      if (!(error instanceof WrongUsage)) throw error;
      runtime.host.stderr.write(`${call}: ${error.message}\nRun \`${call} --help\` for the usage.\n`);
      throw new Exit(USAGE_STATUS);
    }
  },
);

export const optionsNatives = [options];
