// Which examples `myst --test FILE:LINE` means.
import type { SourcePlace } from "../../native/spec/runner.js";
import type { Level } from "../../releases.js";
import { parse } from "../../syntax/parse.js";
import type { Source } from "../../syntax/source.js";
import type { Call, Span } from "../../syntax/tree.js";
import { walk } from "../../syntax/walk.js";

/**
 * Returns the `it` that a line lies in. Failing that, it is a call on that line which has no block, since that may be a
 * function that makes examples, and last the innermost `describe`.
 */
function callsAt(source: Source, calls: readonly Call[], line: number): Span[] {
  const around = calls.filter(({ start, end }) => source.lineAt(start) <= line && line <= source.lineAt(end));
  const named = (...names: string[]): Call[] => around.filter(({ name }) => names.includes(name.text));
  if (named("it").length > 0) return named("it");
  const plain = around.filter(({ block, receiver }) => !block && !receiver);
  return plain.length > 0 && named("before", "after").length === 0 ? plain : named("describe").slice(-1);
}

/** Returns a test of whether an example was reached from one of these lines, given the calls that led to it. */
export function selectorOfLines(
  source: Source,
  level: Level,
  lines: readonly number[],
): (callers: readonly SourcePlace[]) => boolean {
  const calls: Call[] = [];
  walk(parse(source, level).tree, (node) => void (node.kind === "Call" && calls.push(node)));
  const places = lines
    .flatMap((line) => callsAt(source, calls, line))
    .map(({ start, end }) => [source.place(start), source.place(end)]);
  type Position = Omit<SourcePlace, "file">;
  const isBefore = (one: Position, other: Position): boolean =>
    (one.line - other.line || one.column - other.column) < 0;
  return (callers) =>
    callers.some(
      (caller) =>
        caller.file === source.path && places.some(([start, end]) => !isBefore(caller, start) && isBefore(caller, end)),
    );
}
