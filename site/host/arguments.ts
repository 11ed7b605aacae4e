// Splits a command line as Node's `parseArgs` does, for a program that gives the library's parser a List of its own.
import type { ArgumentToken, FlagForms } from "../../interpreter/host/system.js";

interface Flag {
  readonly name: string;
  readonly rawName: string;
  /** A value that is written in the same argument. */
  readonly value?: string;
}

function longFlag(argument: string): Flag {
  const end = argument.includes("=", 3) ? argument.indexOf("=") : undefined;
  const rawName = argument.slice(0, end);
  return { name: rawName.slice(2), rawName, value: end === undefined ? undefined : argument.slice(end + 1) };
}

/** In `-abc`, the first flag that takes a value takes the rest. */
function shortFlags(argument: string, forms: FlagForms): Flag[] {
  const flags: Flag[] = [];
  for (let at = 1; at < argument.length; at++) {
    const letter = argument[at];
    const name = Object.keys(forms).find((long) => forms[long].short === letter) ?? letter;
    const value = (forms[name]?.type === "string" && argument.slice(at + 1)) || undefined;
    flags.push({ name, rawName: `-${letter}`, value });
    if (value) break;
  }
  return flags;
}

export function splitArguments(args: readonly string[], forms: FlagForms): ArgumentToken[] {
  const tokens: ArgumentToken[] = [];
  let hasFlagsEnded = false;
  for (let next = 0; next < args.length; ) {
    const index = next++;
    const argument = args[index];
    if (hasFlagsEnded || !/^-./s.test(argument)) tokens.push({ kind: "positional", index });
    else if (argument === "--") {
      hasFlagsEnded = true;
      tokens.push({ kind: "option-terminator", index });
    } else {
      for (const flag of argument.startsWith("--") ? [longFlag(argument)] : shortFlags(argument, forms)) {
        const isInline = flag.value !== undefined;
        const value = flag.value ?? (forms[flag.name]?.type === "string" ? args[next++] : undefined);
        tokens.push({ kind: "option", index, ...flag, value, inlineValue: value === undefined ? undefined : isInline });
      }
    }
  }
  return tokens;
}
