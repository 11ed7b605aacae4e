// A formula of several operators, such as `dx * dx + dy * dy`. If all its variables hold Floats, so does every step, and
// it is worked out in raw doubles. Step by step, each result would be tested, and often boxed.
import { withoutParentheses } from "../syntax/walk.js";
import type { Emitter, Operand } from "./emitter.js";
import { numberLiteral, rawNumber } from "./literals.js";
import { glimpse } from "./variables.js";

const MAX_OPERATORS = 16;

const isArithmetic = (operator: string): boolean => operator.length === 1 && "+-*/".includes(operator);
const isOrdering = (operator: string): boolean => operator[0] === "<" || operator[0] === ">";

interface Operation {
  readonly operator: string;
  readonly left: Operand;
  readonly right: Operand;
}

class Formula {
  operators = 0;
  /** What must hold before the formula's code means anything. */
  readonly tests: string[] = [];
  private readonly variables = new Map<string, string>();

  constructor(private readonly emitter: Emitter) {}

  /** Gives nothing if a part is no plain variable or Float. An Integer literal marks a formula as one for Integers. */
  codeOf(node: Operand): string | undefined {
    if (node.kind === "Evaluated") return this.variable(node.code);
    if (node.kind === "EvaluatedSplat") return undefined;
    const inner = withoutParentheses(node);
    if (inner.kind === "Binary") return isArithmetic(inner.operator) ? this.operation(inner) : undefined;
    const literal = numberLiteral(this.emitter, inner);
    if (literal) return literal.isFloat ? rawNumber(literal.value) : undefined;
    const isVariable = inner.kind === "Variable" || inner.kind === "InstanceVariable" || inner.kind === "Constant";
    const place = isVariable ? glimpse(this.emitter, inner) : undefined;
    return place && (this.variables.get(place) ?? this.variable(place));
  }

  operation({ operator, left, right }: Operation): string | undefined {
    const first = ++this.operators <= MAX_OPERATORS ? this.codeOf(left) : undefined;
    const second = first && this.codeOf(right);
    if (second === undefined) return undefined;
    if (operator !== "/") return `(${first}${operator}${second})`;
    const divisor = this.emitter.temporary();
    this.tests.push(`(${divisor}=${second})!==0`);
    return `(${first}/${divisor})`;
  }

  private variable(place: string): string {
    const value = this.emitter.temporary();
    this.variables.set(place, value);
    this.tests.push(`typeof(${value}=${place})==="number"&&!isInt(${value})`);
    return value;
  }
}

/** Writes the raw path if the operation has one, with `writeGeneral` for when it does not apply. */
export function withFloatPath(emitter: Emitter, node: Operation, target: string, writeGeneral: () => void): void {
  const { operator } = node;
  const isComparison = isOrdering(operator) && emitter.level.numberOrdering;
  const mayApply = emitter.wantsSpeed && !emitter.isInFormula && (isComparison || isArithmetic(operator));
  const used = emitter.temporaries.used;
  const formula = new Formula(emitter);
  const code = mayApply ? formula.operation(node) : undefined;
  emitter.temporaries.used = used;
  if (code === undefined || formula.operators < 2) {
    writeGeneral();
    return;
  }
  const result = isComparison ? `(${target}=${code},true)` : `!isInt(${target}=${code})`;
  emitter.write(`if(!(${[...formula.tests, result].join("&&")})){`);
  emitter.isInFormula = true;
  writeGeneral();
  emitter.isInFormula = false;
  emitter.write("}");
}
