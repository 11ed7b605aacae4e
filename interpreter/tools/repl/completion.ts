// What Tab offers. It only looks names up, and never calls the program's code.

import type { Feature } from "../../releases.js";
import { Search, visibleNames } from "../../runtime/dispatch/lookup.js";
import type { Runtime } from "../../runtime/runtime.js";
import { Functor } from "../../runtime/values/functors.js";
import type { Value } from "../../runtime/values/values.js";
import { keywordsAt } from "../../syntax/tokens.js";

const INDENT = "  ";
const PATH_CHARACTER = /[\w.?@:]/;
const WORD = /^[A-Za-z_]\w*[?!]?$/;

/** The words that mean something to the language, but are not reserved. */
const SPECIAL_WORDS: Readonly<Record<string, Feature>> = {
  protocol: "protocols",
  implements: "protocols",
  struct: "layouts",
  super: "superCalls",
  callinfo: "callinfo",
  defrecord: "records",
  private: "privateMethods",
  breakpoint: "breakpoints",
};

/** The run of characters at the end of a text that each pass a test. */
function endingRun(text: string, character: RegExp): string {
  let start = text.length;
  while (start > 0 && character.test(text[start - 1])) start--;
  return text.slice(start);
}

/** The value of a path such as `Shop.cart`, or `null` if only running something could tell. */
function valueOfPath(runtime: Runtime, path: string): Value | null {
  let value: Value = runtime.kernel;
  for (const name of path.split(".")) {
    const cell = new Search(runtime, name).withReceiver(runtime.builtins.dispatchOf(value));
    if (cell === undefined || cell.value === null || cell.value instanceof Functor) return null;
    value = cell.value;
  }
  return value;
}

/** A value of the type of the expression that a text ends in, or `null` if that is not plain to see. */
function receiverAtEnd(runtime: Runtime, text: string): Value | null {
  if (text.endsWith('"')) return "";
  if (/(^|[=(,])\s*\[[^[\]]*\]$/.test(text)) return runtime.list([]);
  const path = endingRun(text, PATH_CHARACTER);
  if (/^\d[\d_]*$/.test(path)) return 0;
  if (/^\d[\d_]*\.\d[\d_]*$/.test(path)) return 0.5;
  return valueOfPath(runtime, path);
}

function namesAfter(runtime: Runtime, text: string): string[] {
  const { kernel, builtins, level } = runtime;
  const ownNames = (): string[] => visibleNames(runtime, kernel.dispatch, kernel.table);
  if (!text.endsWith(".") || text.endsWith("..")) {
    const words = Object.keys(SPECIAL_WORDS).filter((word) => level[SPECIAL_WORDS[word]]);
    return [...ownNames(), ...keywordsAt(level).keys(), ...words];
  }
  const written = text
    .replace(/&?\.$/, "")
    .replaceAll("&.", ".")
    .replace(/\.{2,}/g, " ");
  // Only the word `self` can call a private method.
  if (endingRun(written, PATH_CHARACTER) === "self") return ownNames();
  const receiver = receiverAtEnd(runtime, written);
  return receiver === null ? [] : visibleNames(runtime, builtins.dispatchOf(receiver));
}

/** The words that could end a line, and the part of one that it has. Before any word, Tab indents. */
export function complete(runtime: Runtime, line: string): [string[], string] {
  if (line.trim() === "") return [[INDENT], ""];
  const start = endingRun(line, /\w/);
  const isOffered = (name: string): boolean =>
    name.startsWith(start) && WORD.test(name) && (start !== "" || !name.startsWith("_"));
  const names = namesAfter(runtime, line.slice(0, line.length - start.length)).filter(isOffered);
  return [[...new Set(names)].sort(), start];
}
