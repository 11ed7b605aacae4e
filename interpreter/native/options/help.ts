// Writes the text of `--help`.
import type { Runtime } from "../../runtime/runtime.js";
import { MystList } from "../../runtime/values/list.js";
import { textOf } from "../../runtime/values/strings.js";
import type { Value } from "../../runtime/values/values.js";
import { type Command, type Flag, isNegatable } from "./definition.js";

const WIDTH = 80;
const LEAST_TEXT_WIDTH = 30;
const VALUE_NAMES = { String: " TEXT", Integer: " INTEGER", Float: " NUMBER", Boolean: "", List: " TEXT" };

type Row = readonly [term: string, text: string];

export const listText = ({ stringifier }: Runtime, values: readonly Value[]): string =>
  values.map((value) => textOf(stringifier.stringOf(value))).join(", ");

function flagRow(runtime: Runtime, flag: Flag): Row {
  const { name, short, type, fallback, choices } = flag;
  const shown = listText(runtime, fallback instanceof MystList ? fallback.toArray() : [fallback]);
  const notes = [
    flag.isRequired && "required",
    choices && `one of: ${listText(runtime, choices)}`,
    type === "List" && "may be repeated",
    shown !== "" && fallback !== false && `default: ${shown}`,
  ].filter(Boolean);
  const term = `${short ? `-${short},` : "   "} --${isNegatable(flag) ? "[no-]" : ""}${name}${VALUE_NAMES[type]}`;
  return [term, notes.length > 0 ? `${flag.help} (${notes.join("; ")})` : flag.help];
}

/** Breaks lines between words. A note such as `default: 800` stays on one line. */
function wrapped(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.trim().split(/(?<!default:)\s+/)) {
    if (lines.length > 0 && lines[lines.length - 1].length + word.length < width) lines[lines.length - 1] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}

function table(title: string, rows: readonly Row[]): string {
  const margin = Math.max(...rows.map(([term]) => term.length)) + 4;
  const lines = rows.flatMap(([term, text]) =>
    wrapped(text, Math.max(WIDTH - margin, LEAST_TEXT_WIDTH)).map((line, index) =>
      `${(index === 0 ? `  ${term}` : "").padEnd(margin)}${line}`.trimEnd(),
    ),
  );
  return [`${title}:`, ...lines].join("\n");
}

/** `call` is what the user types to reach the command, such as `todo add`. */
export function helpFor(runtime: Runtime, call: string, { about, flags, commands }: Command): string {
  const hasCommands = commands.length > 0;
  const helpRow: Row = [`${flags.some(({ short }) => short === "h") ? "   " : "-h,"} --help`, "Print this help"];
  const sections = [
    `Usage: ${call}${hasCommands ? " COMMAND" : ""} [flags] [arguments]`,
    about.trimEnd(),
    hasCommands &&
      table(
        "Commands",
        commands.map((command) => [command.name, command.about.split("\n")[0]]),
      ),
    table("Flags", [...flags.map((flag) => flagRow(runtime, flag)), helpRow]),
    hasCommands && `Run \`${call} COMMAND --help\` for the flags of a command.`,
  ];
  return `${sections.filter(Boolean).join("\n\n")}\n`;
}
