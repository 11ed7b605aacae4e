// The fixes for habits from other languages, where the hint's cure is a plain edit.
import type { IndexedFile } from "../../analysis/model/indexed-file.js";
import { nodesAround } from "../../analysis/model/nodes-around.js";
import type { Diagnostic, Fix } from "../../syntax/diagnostic.js";
import type { Call, Name, Span } from "../../syntax/tree.js";

/** Each pair is a word of another language and Myst's for it. */
const OUR_WORDS =
  "null nil, None nil, undefined nil, True true, False false, this self, continue next, if when, elsif when, " +
  "elif when, elseif when, class deftype, module defmodule, function def, func def, defp def, throw raise, " +
  "and &&, or ||";

const ourWordFor = (word: string): string | undefined =>
  OUR_WORDS.split(", ")
    .find((pair) => pair.startsWith(`${word} `))
    ?.slice(word.length + 1);

const fix = ({ start, end }: Span, text: string): Fix[] => [{ title: `Write \`${text}\``, start, end, text }];

function callNamed({ tree }: IndexedFile, name: Name): Call | undefined {
  return nodesAround(tree, name.start).findLast((node): node is Call => node.kind === "Call" && node.name === name);
}

/** `advice` is the hint, if any, about the release or the library file that has the name. */
export function cureForName(file: IndexedFile, name: Name, advice: string | undefined): Fix[] {
  const { text } = file.source;
  const word = ourWordFor(name.text);
  if (word && text[name.end] !== "(") return fix(name, word);
  const required = advice && /write `(require "[^"]+")`\.$/.exec(advice)?.[1];
  if (required) {
    const start = text.startsWith("#!") ? file.source.lineStart(2) : 0;
    const lineEnd = text.includes("\r\n") ? "\r\n" : "\n";
    return [{ title: `Add \`${required}\``, start, end: start, text: required + lineEnd }];
  }
  const call = callNamed(file, name);
  const [argument] = call?.args ?? [];
  const isPlain =
    call?.args.length === 1 &&
    ["Variable", "InstanceVariable", "Constant", "Call", "List", "String"].includes(argument.kind);
  const method = name.text === "len" ? "size" : name.text === "str" ? "to_s" : undefined;
  return isPlain && method ? fix(call, `${text.slice(argument.start, argument.end)}.${method}`) : [];
}

/** `Dog.new(a)` becomes `%Dog{a}`. */
export function cureForMethod(file: IndexedFile, name: Name): Fix[] {
  const { text } = file.source;
  const { receiver, argumentList, block } = (name.text === "new" && callNamed(file, name)) || {};
  const type = receiver && text.slice(receiver.start, receiver.end);
  if (!receiver || block || !/^[A-Z][\w.]*$/.test(type as string)) return [];
  const args = argumentList ? text.slice(argumentList.start + 1, argumentList.end - 1) : "";
  return fix({ start: receiver.start, end: (argumentList ?? name).end }, `%${type}{${args}}`);
}

/** The fixes for a syntax error. Each is offered only if the error's own hint names that cure. */
export function cureForError({ source, start, hint = "" }: Diagnostic): Fix[] {
  const line = source.lineAt(start);
  const lineStart = source.lineStart(line);
  const text = source.lineText(line);
  const column = start - lineStart;
  const at = (from: number, written: string): Span => ({
    start: lineStart + from,
    end: lineStart + from + written.length,
  });

  const quoted = /^'([^'"\\<]*)'/.exec(text.slice(column));
  if (quoted) return fix(at(column, quoted[0]), `"${quoted[1]}"`);
  // The error is at the foreign word, or at the one after it.
  for (const { 0: written, index } of text.matchAll(/\b[a-z]+\b/g)) {
    const isAtError = index <= column && text.slice(index + written.length, column).trim() === "";
    const word = isAtError ? ourWordFor(written) : undefined;
    if (word && hint.includes(word)) return fix(at(index, written), word);
  }
  const command = /^(\s*[\w.]+[?!]?)( +)(\S.*?)\s*(?:\s# [^"]*)?$/.exec(text);
  const lacksParentheses = command && hint.includes("parentheses") && command[1].length + command[2].length === column;
  if (!lacksParentheses || /#|[,{([]$|\b(?:do|when|unless|if)\b/.test(command[3].replace(/"[^"]*"/g, '""'))) return [];
  const [wrapped] = fix(at(command[1].length, command[2] + command[3]), `(${command[3]})`);
  return [{ ...wrapped, title: "Put the arguments in parentheses" }];
}
