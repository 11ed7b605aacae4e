import type { FailureSubject } from "../../runtime/errors/signals.js";
import type { Runtime } from "../../runtime/runtime.js";
import { MystList } from "../../runtime/values/list.js";
import { cutText } from "../../runtime/values/text-budget.js";

const SHOWN_PATTERN_LENGTH = 80;

/** For a failed match: the value, and the part of it that differs from the pattern. */
export function mismatchHints(
  { stringifier }: Runtime,
  { value, mismatch }: Extract<FailureSubject, { kind: "match" }>,
): string[] {
  const [part, patternText, missingKey] = mismatch;
  const pattern = `\`${cutText(patternText.replace(/\s*\n\s*/g, " "), SHOWN_PATTERN_LENGTH)}\``;
  let reason = `does not match ${pattern}`;
  if (mismatch.length > 2) reason = `has no key \`${stringifier.briefInspect(missingKey)}\``;
  else if (part instanceof MystList && patternText.startsWith("[")) {
    reason = `has ${part.size} element${part.size === 1 ? "" : "s"}, and so ${reason}`;
  }
  const whole = `The value is \`${stringifier.briefInspect(value)}\``;
  return [
    part === value
      ? `${whole}, which ${reason}.`
      : `${whole}. Its part \`${stringifier.briefInspect(part)}\` ${reason}.`,
  ];
}
