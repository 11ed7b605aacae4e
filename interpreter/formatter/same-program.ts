// The check that formatting has changed nothing but the layout.
import type { ParseResult } from "../syntax/parse.js";

type Fields = Readonly<Record<string, unknown>>;

const isObject = (value: unknown): value is Fields => typeof value === "object" && value !== null;

/** Compares all but the spans. It keeps a stack of its own, since a long chain is a deep tree. */
function isSameTree(one: object, other: object): boolean {
  const pending = [one, other] as Fields[];
  const mayBeSame = (left: unknown, right: unknown): boolean =>
    isObject(left) && isObject(right) ? pending.push(left, right) > 0 : left === right;
  while (pending.length > 0) {
    const right = pending.pop() as Fields;
    const left = pending.pop() as Fields;
    if (Array.isArray(left)) {
      if (left.length !== right.length || !left.every((item, index) => mayBeSame(item, right[index]))) return false;
      continue;
    }
    for (const key in left) if (key !== "start" && key !== "end" && !mayBeSame(left[key], right[key])) return false;
    for (const key in right) if (!(key in left) && right[key] !== undefined) return false;
  }
  return true;
}

export function isSameProgram(original: ParseResult, formatted: ParseResult): boolean {
  return (
    formatted.diagnostics.length === 0 &&
    original.comments.length === formatted.comments.length &&
    original.comments.every(({ text }, index) => text.trimEnd() === formatted.comments[index].text.trimEnd()) &&
    isSameTree(original.tree, formatted.tree)
  );
}
