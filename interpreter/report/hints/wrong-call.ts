// Why no clause took a call, where the way in which the call is written tells.
import type { FailureSubject } from "../../runtime/errors/signals.js";
import type { Runtime } from "../../runtime/runtime.js";
import { adviceForText, type Habit, to, write } from "../../syntax/errors/advice.js";
import { markedLine } from "../../syntax/errors/marked-line.js";
import type { Call } from "../../syntax/tree.js";
import { walk } from "../../syntax/walk.js";
import { type Spot, treeOf } from "../sources.js";

type Subject = Extract<FailureSubject, { kind: "clauses" }>;

const BLOCK_PARAMETERS =
  "A block needs one parameter for each value, and no more. Write `|_|` to ignore a value, or `|[a, b]|` to take a pair apart.";

/** Calls of the library's methods in a form that only other languages have, so that no clause takes them. */
export function foreignCalls(): Habit<RegExp>[] {
  return [
    [/\0first\(/, to("get the first few", "list.take(n)", "0.7.0")],
    [/\0last\(/, to("get the last few", "list.last(n)", "0.8.0").or("list.reverse.take(n).reverse", "0.7.0")],
    [/\0(min|max)\(\s*[\w@]/, to("get the largest few", "list.sort.reverse.take(n)", "0.7.0")],
    [/\0(min|max)\s*(\{|do\b|\(&)/, to("choose by a key", "list.max_by{ |item| -item }", "0.7.0")],
    [/\0sort\s*(\{|do\b|\([^)])/, to("sort by a key", "list.sort_by{ |item| -item }", "0.7.0")],
    [/\0uniq\s*(\{|do\b|\(&)/, write("list.group_by{ |item| item % 2 }.values.map{ |group| group.first }", "0.7.0")],
    [/\0join(?!\s*\([^)])/, "Pass the separator.", write('list.join("")')],
    [
      /\0(map|each)\.(with_index|each_with_index)|\0each_with_index\.map/,
      write("list.each_with_index.map{ |[item, index]| item * index }", "0.7.0"),
    ],
    [
      /\0each\s*(\{|do)\s*\|\s*\w+\s*,\s*(i|j|n|idx|index)\s*\|/,
      to("get the index too", "list.each_with_index{ |item, index| index }", "0.7.0"),
    ],
    [
      /\0times\s*(\{|do)\s*\|/,
      to("count", "n.times{ |index| index }", "0.7.0").or("%Range{0, n - 1}.each{ |index| index }", "0.6.1"),
    ],
    [/\0times\.\w/, to("get the indexes", "0...n", "0.8.0").or("%Range{0, n - 1}", "0.6.1")],
    [
      /\0assert\([^()]*,/,
      "`assert` takes one value, and its methods check it.",
      to("compare", 'require "stdlib/assert.mt"; assert(1 + 1).equals(2)', "0.6.0"),
    ],
    [/\0\w+\(.*\.round\s*[,)]/, "`round` gives a Float.", to("get an Integer", "x.round.to_i", "0.6.0")],
    [/\0print\(.*\bend: /, to("print without a line feed", "print(value)", "0.7.0")],
    [/\0%Set\{/, "A Set is made from one List.", write("%Set{[1, 2]}", "0.7.0")],
  ];
}

function callAt(runtime: Runtime, { file, start }: Spot): Call | undefined {
  let found: Call | undefined;
  walk(treeOf(runtime, file), (node) => {
    if (node.kind === "Call" && node.name.start === start) found = node;
    return node.start <= start && start < node.end;
  });
  return found;
}

/** A bare name calls its function, even if a variable holds that, wherever the name is not declared. */
function unmeantCallHint({ level }: Runtime, call: Call, subject: Subject, spot: Spot): string | undefined {
  if (call.receiver || call.hasParentheses || call.block || !level.captures) return undefined;
  const name = call.name.text;
  const isVariable = name !== subject.name;
  if (!isVariable && !/[(,=[:]\s*\0/.test(markedLine(spot.source.text, spot.start))) return undefined;
  const cause = isVariable
    ? `In a clause of \`fn\` or \`match\`, or in a \`def\`, naming an outer variable calls the function that it holds.`
    : `Naming \`${name}\` calls it, with no arguments.`;
  return `${cause} To pass it on, write \`(&${name})\`, or as a call's block \`&${name}\`.`;
}

function blockHint({ level }: Runtime, call: Call, { name, clauses }: Subject): string | undefined {
  if (call.name.text !== name) return undefined;
  if (call.block) {
    const isOwn = clauses.every(({ place, block }) => place?.unit.file.origin === "program" && !block);
    return isOwn ? "To take a block, end the parameters with `&block`, and call it: `block(value)`." : undefined;
  }
  if (!clauses.every(({ block }) => block)) return undefined;
  const capture = level.captures ? ` To pass a function as the block, put \`&\` before its name.` : "";
  return `\`${name}\` needs a block: \`${name}{ |item| … }\`.${capture}`;
}

/** Returns the advice for a NoClauseError. */
export function wrongCallHints(runtime: Runtime, subject: Subject, spot: Spot | undefined): string[] {
  const call = spot && callAt(runtime, spot);
  const unmeant = call && unmeantCallHint(runtime, call, subject, spot);
  if (unmeant) return [unmeant];
  const { name, clauses } = subject;
  const isOwn = clauses.every(({ place }) => place?.unit.file.origin === "program");
  if (spot && isOwn && markedLine(spot.source.text, spot.start).replace("&\0:", "\0&:").includes(`\0&:${name})`)) {
    return [`\`&:${name}\` calls a method on each item. To pass each item to a function, write \`&${name}\`.`];
  }
  const isBlock = name === "block";
  const isOfLibrary = isBlock || clauses.every(({ place }) => place?.unit.file.origin !== "program");
  const line = spot && isOfLibrary ? markedLine(spot.source.text, spot.start) : "";
  const hint =
    adviceForText(foreignCalls(), line, runtime.level.version) ?? (call && blockHint(runtime, call, subject));
  return [...(isBlock ? [BLOCK_PARAMETERS] : []), ...(hint ? [hint] : [])];
}
