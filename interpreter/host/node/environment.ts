import { readFileSync } from "node:fs";
import { orUndefined } from "../errors.js";
import { decodeLossily, decodeUtf8, encodeUtf8 } from "../utf8.js";
import { OS } from "./operating-system.js";

/** A variable as the process got it, byte for byte, where the system tells. */
function startingValue(name: string): string | undefined {
  try {
    const entries = decodeUtf8(readFileSync("/proc/self/environ")).split("\0");
    return entries.find((entry) => entry.startsWith(`${name}=`))?.slice(name.length + 1);
  } catch {
    return undefined;
  }
}

function reportedValue(name: string): string | undefined {
  const report = process.report.getReport() as { environmentVariables?: Record<string, string> };
  return report.environmentVariables?.[name];
}

/** `process.env` hides the value of a name that looks like a number, and garbles bytes that are not UTF-8. */
function exactValue(name: string): string | undefined {
  const value = process.env[name];
  if (value === undefined) return startingValue(name) ?? reportedValue(name);
  if (!value.includes("\ufffd")) return value;
  const first = startingValue(name);
  return first !== undefined && decodeLossily(encodeUtf8(first)) === value ? first : value;
}

/** The process's last arguments, as `process.argv` has them, but byte for byte where the system tells. */
export function exactArguments(args: readonly string[]): readonly string[] {
  if (!args.some((argument) => argument.includes("\ufffd"))) return args;
  const exact = orUndefined(() =>
    decodeUtf8(readFileSync("/proc/self/cmdline"))
      .split("\0")
      .slice(-args.length - 1, -1),
  );
  return exact?.every((argument, index) => decodeLossily(encodeUtf8(argument)) === args[index]) ? exact : args;
}

/** A copy of the process's environment, in the order in which it was inherited. */
export function inheritedEnvironment(): Map<string, string> {
  const variables = new Map<string, string>();
  for (const name of Object.getOwnPropertyNames(process.env)) {
    const value = exactValue(name);
    if (value !== undefined) variables.set(name, value);
  }
  return OS.environmentOf(variables);
}
