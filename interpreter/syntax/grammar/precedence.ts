import type { BinaryOperator, LogicalOperator } from "../tree.js";

export interface InfixRule {
  readonly operator: BinaryOperator | LogicalOperator | ".." | "..." | "|";
  /** Higher binds tighter. */
  readonly precedence: number;
  readonly groupsRight: boolean;
}

const LEVELS: readonly { operators: readonly InfixRule["operator"][]; groupsRight: boolean }[] = [
  { operators: ["|"], groupsRight: false },
  { operators: ["||"], groupsRight: true },
  { operators: ["&&"], groupsRight: true },
  { operators: ["==", "!="], groupsRight: true },
  { operators: ["<", "<=", ">", ">="], groupsRight: true },
  { operators: ["..", "..."], groupsRight: false },
  { operators: ["+", "-"], groupsRight: false },
  { operators: ["*", "/", "%"], groupsRight: false },
  { operators: ["**"], groupsRight: true },
];

/**
 * The rule of each infix operator. Assignment has none, as it takes the one operand on its left and everything on its
 * right.
 */
export const INFIX_RULES: ReadonlyMap<string, InfixRule> = new Map(
  LEVELS.flatMap(({ operators, groupsRight }, index) =>
    operators.map((operator) => [operator, { operator, precedence: index + 1, groupsRight }] as const),
  ),
);

/** Whether the operator makes what can be a pattern: alternatives or a range. */
export function joinsPatterns(operator: string): operator is ".." | "..." | "|" {
  return operator === "|" || operator === ".." || operator === "...";
}

export function isLogical(operator: string): operator is LogicalOperator {
  return operator === "&&" || operator === "||";
}
