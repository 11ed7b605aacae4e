import { readFileSync } from "node:fs";
import { decodeUtf8, encodeUtf8 } from "../runtime/utf8.js";

/** The variables that the process started with, where the system tells them. */
function startingVariables(): Map<string, string> {
  try {
    const entries = decodeUtf8(readFileSync("/proc/self/environ")).split("\0");
    const pairs = entries.map((entry) => [entry, entry.indexOf("=")] as const).filter(([, equals]) => equals > 0);
    return new Map(pairs.map(([entry, equals]) => [entry.slice(0, equals), entry.slice(equals + 1)]));
  } catch {
    return new Map();
  }
}

const looksLikeIndex = (name: string): boolean => /^\d+$/.test(name);

/**
 * A copy of the process's environment. `process.env` has the present values, but it moves or hides names that look
 * like numbers, and garbles bytes that are not UTF-8; the starting variables mend both.
 */
export function inheritedEnvironment(): Map<string, string> {
  const present = new Map(Object.entries(process.env));
  const variables = new Map<string, string>();
  for (const [name, first] of startingVariables()) {
    const value = present.get(name) ?? (looksLikeIndex(name) ? first : undefined);
    if (value !== undefined) variables.set(name, value === encodeUtf8(first).toString() ? first : value);
  }
  for (const [name, value] of present) if (value !== undefined && !variables.has(name)) variables.set(name, value);
  return variables;
}
