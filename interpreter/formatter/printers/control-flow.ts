import type { Conditional, Expression, Loop, SuffixConditional } from "../../syntax/tree.js";
import type { Cursor } from "../cursor.js";
import { canBreak, type Doc, group, indent } from "../doc.js";
import { keywordStyle, printBody } from "./bodies.js";
import { print } from "./node.js";
import { isOperation } from "./operators.js";

/** A suffix condition of up to this many characters stays whole, if its statement can break instead. */
const SHORT_CONDITION = 60;

/** Prints a keyword and its condition. Further lines of that are indented twice, to stand out from the body. */
export function printCondition(cursor: Cursor, condition: Expression): Doc {
  const keyword = cursor.take();
  const doc = print(cursor, condition);
  return [keyword, " ", isOperation(condition) ? indent(doc) : doc];
}

export function printConditional(cursor: Cursor, { arms, otherwise, end }: Conditional): Doc {
  const style = keywordStyle(cursor, end);
  const parts = arms.map((arm) => [
    printCondition(cursor, arm.condition),
    printBody(cursor, arm.body.statements, style),
  ]);
  if (otherwise) parts.push([cursor.take(), printBody(cursor, otherwise.statements, style)]);
  return group([parts, cursor.take()]);
}

export function printLoop(cursor: Cursor, { condition, body, end }: Loop): Doc {
  const style = keywordStyle(cursor, end);
  return group([printCondition(cursor, condition), printBody(cursor, body.statements, style), cursor.take()]);
}

/** No line may break before the keyword, so one of the two sides has to. The longer one does that better. */
export function printSuffixConditional(cursor: Cursor, { statement, condition }: SuffixConditional): Doc {
  const before = cursor.printedLength;
  const doc = print(cursor, statement);
  const length = condition.end - condition.start;
  const staysWhole = length <= Math.min(SHORT_CONDITION, cursor.printedLength - before) && canBreak(doc);
  const printSuffix = (): Doc => [cursor.take(), " ", print(cursor, condition)];
  return [doc, " ", staysWhole ? cursor.holding(printSuffix) : printSuffix()];
}
