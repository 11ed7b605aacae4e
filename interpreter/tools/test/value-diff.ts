// Shows where two Lists, Maps or Strings of several lines differ.
import type { Paint } from "../../report/paint.js";
import { inspect, quoteString } from "../../runtime/stringify.js";
import { MystList } from "../../runtime/values/list.js";
import { MystMap } from "../../runtime/values/map.js";
import { isString, textOf } from "../../runtime/values/strings.js";
import { cutAtDifference, cutText } from "../../runtime/values/text-budget.js";
import type { Value } from "../../runtime/values/values.js";
import { type DiffLine, diffLines } from "./line-diff.js";

const CONTEXT = 3;
const MAX_LINES = 100;
const MAX_LINE_LENGTH = 200;

/** An inner List or Map stays on one line if it and its counterpart are this short. */
const SHORT = 60;
const MAX_DEPTH = 8;

const isCollection = (value: Value): value is MystList | MystMap =>
  value instanceof MystList || value instanceof MystMap;

/** A List's element or a Map's entry, with what the other side has in its place. */
type Member = readonly [label: string, value: Value, counterpart: Value];

/** The order of a Map's keys makes no difference, so the side that `follows` takes the other's. */
function membersOf(value: MystList | MystMap, other: Value, follows: boolean): Member[] {
  if (value instanceof MystList) {
    return value.toArray().map((item, index) => ["", item, other instanceof MystList ? other.at(index) : undefined]);
  }
  const otherMap = other instanceof MystMap ? other : undefined;
  const shared = follows && otherMap ? [...otherMap].filter(([key]) => value.has(key)) : [];
  const rest = [...value].filter(([key]) => !(follows && otherMap?.has(key)));
  return [...shared, ...rest].map(([key]) => [`${inspect(key)} => `, value.get(key), otherMap?.get(key)]);
}

/** `open` holds the collections around this one, so that a cycle ends. */
function layOut([label, value, other]: Member, follows: boolean, open: readonly Value[] = []): string[] {
  const indent = "  ".repeat(open.length);
  const end = open.length > 0 ? "," : "";
  if (!isCollection(value) || open.includes(value) || open.length === MAX_DEPTH)
    return [indent + label + inspect(value) + end];
  const members = membersOf(value, other, follows);
  const [opener, closer] = value instanceof MystList ? "[]" : "{}";
  const inner = members.flatMap((member) => layOut(member, follows, [...open, value]));
  const isShort =
    open.length > 0 && [value, other].every((side) => !isCollection(side) || inspect(side).length <= SHORT);
  if (!isShort || inner.length > members.length) return [indent + label + opener, ...inner, indent + closer + end];
  return [
    indent +
      label +
      opener +
      inner
        .map((line) => line.trim())
        .join(" ")
        .replace(/,$/, "") +
      closer +
      end,
  ];
}

/** Returns the two texts as lines. They are quoted if a difference could not be seen otherwise. */
function diffOfTexts(left: string, right: string): DiffLine[] {
  const lines = diffLines(left.match(/[^\n]*\n|[^\n]+/g) ?? [], right.match(/[^\n]*\n|[^\n]+/g) ?? []);
  const isUnclear = ({ mark, text }: DiffLine): boolean => mark !== " " && /\s\n|(?!\n)\p{Cc}|\s(?<!\n)$/u.test(text);
  const quotes = left.endsWith("\n") !== right.endsWith("\n") || lines.some(isUnclear);
  return lines.map(({ mark, text }) => ({ mark, text: quotes ? quoteString(text) : text.replace(/\r?\n$/, "") }));
}

function diffOf(left: Value, right: Value): DiffLine[] {
  if (isString(left) && isString(right)) {
    const texts = [textOf(left), textOf(right)] as const;
    return texts.some((text) => text.slice(0, -1).includes("\n")) ? diffOfTexts(...texts) : [];
  }
  if (!isCollection(left) || !isCollection(right)) return [];
  return diffLines(layOut(["", left, right], false), layOut(["", right, left], true));
}

/** A long line is cut around the place where it differs from the line that replaces it. */
function shownText(lines: readonly DiffLine[], index: number): string {
  const { mark, text } = lines[index];
  const other = lines[mark === "-" ? index + 1 : index - 1];
  const isReplaced = mark !== " " && other !== undefined && other.mark === (mark === "-" ? "+" : "-");
  return isReplaced ? cutAtDifference(text, other.text, MAX_LINE_LENGTH)[0] : cutText(text, MAX_LINE_LENGTH);
}

/** Returns the lines of the report, or none if the values are of no kind that a diff helps with. */
export function valueDiff(left: Value, right: Value, leftLabel: string, paint: Paint): string[] {
  const lines = diffOf(left, right);
  const isChange = ({ mark }: DiffLine): boolean => mark !== " ";
  if (!lines.some(isChange)) return [];
  const shown: string[] = [];
  const gap = paint("margin", "  ...");
  for (const [index, { mark }] of lines.entries()) {
    if (shown.length === MAX_LINES) {
      const unseen = lines.slice(index).filter(isChange).length;
      shown.push(unseen > 0 ? `${gap} and ${unseen} more that differ` : gap);
      break;
    }
    if (lines.slice(Math.max(0, index - CONTEXT), index + CONTEXT + 1).some(isChange)) {
      const line = `${mark} ${shownText(lines, index)}`;
      shown.push(mark === " " ? line : paint(mark === "-" ? "error" : "success", line));
    } else if (shown.at(-1) !== gap) shown.push(gap);
  }
  return [`Diff (- ${leftLabel}, + right):`, ...shown];
}
