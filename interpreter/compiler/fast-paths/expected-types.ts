// Infers which kind of number an expression is likely to give, from literals, the names of methods, and all that is
// assigned to each binding. The emitted code still tests every operand, so only speed depends on the result.

import type { Binding } from "../../analysis/resolver/scopes.js";
import type { Emitter, Operand } from "../emit/emitter.js";

/** "Bits" is an Integer that came from a bit operation or a large modulus, and so may well need all of 32 bits. */
export type ExpectedType = "Integer" | "Bits" | "Float" | undefined;

/** Inference looks no deeper than this into an expression and the variables in it, so that it takes linear time. */
const MAX_DEPTH = 8;

const RESULTS = new Map<string, ExpectedType>([
  ...["size", "to_i", "floor", "ceil", "ord", "count"].map((name) => [name, "Integer"] as const),
  ...["bit_and", "bit_or", "bit_xor", "shift_left", "shift_right"].map((name) => [name, "Bits"] as const),
  ...["to_f", "sqrt", "exp", "log", "sin", "cos", "hypot"].map((name) => [name, "Float"] as const),
]);

export const isIntegerType = (type: ExpectedType): boolean => type === "Integer" || type === "Bits";

/** The type of a sum of two values, and of a variable that gets both. */
function joined(one: ExpectedType, other: ExpectedType): ExpectedType {
  if (one === "Float" || other === "Float") return "Float";
  if (one === "Bits" || other === "Bits") return "Bits";
  return one && other;
}

export class ExpectedTypes {
  private readonly ofBindings = new Map<Binding, ExpectedType>();

  constructor(private readonly emitter: Emitter) {}

  of(node: Operand, depth = 0): ExpectedType {
    if (depth > MAX_DEPTH) return undefined;
    switch (node.kind) {
      case "Integer":
      case "Float":
        return node.kind;
      case "Parenthesized":
        return this.of(node.value, depth + 1);
      case "Unary":
        return node.operator === "-" ? this.of(node.value, depth + 1) : undefined;
      case "Binary":
        if (!"+-*/%".includes(node.operator)) return undefined;
        if (node.operator === "%" && node.right.kind === "Integer" && Number(node.right.digits) > 2 ** 31)
          return "Bits";
        return joined(this.of(node.left, depth + 1), this.of(node.right, depth + 1));
      case "Call":
        return node.receiver && RESULTS.get(node.name.text);
      case "Variable": {
        const binding = this.emitter.useOf(node).candidates.at(-1);
        return binding && this.ofBinding(binding, depth + 1);
      }
      default:
        return undefined;
    }
  }

  ofBinding(binding: Binding, depth = 0): ExpectedType {
    if (this.ofBindings.has(binding)) return this.ofBindings.get(binding);
    // In `count = count + 1` the variable is its own operand. "Integer" changes no type that it is joined with.
    this.ofBindings.set(binding, "Integer");
    const types = binding.definitions.map(({ assignment }) => assignment && this.of(assignment.value, depth));
    const type = types.length > 0 ? types.reduce(joined) : undefined;
    this.ofBindings.set(binding, type);
    return type;
  }
}
