// A `return` in a block or a `match` clause ends only that. Where the value is then dropped, more was surely meant.
import type { Block, Body, Expression } from "../../../syntax/tree.js";
import { walk } from "../../../syntax/walk.js";
import type { Findings } from "./findings.js";

/** These are called for their effect, and yet use what their block gives. */
const USES_BLOCK_VALUE = /!$|^(?:serve|delete_if|keep_if)$/;

/** `isInLoop` is true for the body of a loop, whose last statement is followed by the next round. */
export function checkDroppedStatements(findings: Findings, { statements }: Body, isInLoop = false): void {
  if (isInLoop) checkDropped(findings, statements.at(-1));
  else for (let index = 0; index < statements.length - 1; index++) checkDropped(findings, statements[index]);
}

function checkDropped(findings: Findings, node: Expression | undefined): void {
  switch (node?.kind) {
    case "Call":
      if (node.block?.kind === "Block" && !USES_BLOCK_VALUE.test(node.name.text))
        checkClause(findings, node.block, "block");
      break;
    case "Match":
      for (const clause of node.clauses) checkClause(findings, clause, "`match` clause");
      break;
    case "Conditional":
      for (const { body } of node.arms) checkDropped(findings, body.statements.at(-1));
      checkDropped(findings, node.otherwise?.statements.at(-1));
      break;
    case "SuffixConditional":
      checkDropped(findings, node.statement);
      break;
    case "Logical":
      checkDropped(findings, node.right);
      break;
    case "Parenthesized":
      checkDropped(findings, node.value);
      break;
  }
}

function checkClause(findings: Findings, clause: Block, noun: string): void {
  const hint =
    noun === "block"
      ? "To stop early, write `break`, and use the call's value. To go on to the next round, write `next`."
      : "Use the value of the `match`, as in `return match …`, or test with `when`.";
  walk(clause, (node) => {
    if (node.kind === "Jump" && node.keyword === "return") {
      const message = `This \`return\` ends only its ${noun}, whose value is dropped, so the code after that still runs.`;
      findings.addSlip("dropped-return", { start: node.start, end: node.start + "return".length }, { message, hint });
    }
    return node === clause || (node.kind !== "Block" && node.kind !== "Def");
  });
  checkDropped(findings, clause.body.statements.at(-1));
}
