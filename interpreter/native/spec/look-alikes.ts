// A failed check shows its two sides by their `to_s`, in which `1` and `"1"` are one text. This tells them apart.
import { isV8Limit } from "../../runtime/errors/headroom.js";
import { Exit, Failure } from "../../runtime/errors/signals.js";
import type { Runtime } from "../../runtime/runtime.js";
import { inspect } from "../../runtime/stringify.js";
import { MystType } from "../../runtime/types/containers.js";
import { textOf } from "../../runtime/values/strings.js";
import { cutAtDifference } from "../../runtime/values/text-budget.js";
import { Instance, type Value } from "../../runtime/values/values.js";
import { type Comparison, specRunOf } from "./runner.js";

/** This is no regex literal, whose Unicode tables V8 would build each time the interpreter starts. */
const UNSEEN = "[\\s\\p{Cc}\\p{Default_Ignorable_Code_Point}]";

/** Returns what a reader sees of a value's text, or undefined if its `to_s` does not give one. */
function appearanceOf({ stringifier }: Runtime, value: Value): string | undefined {
  try {
    return textOf(stringifier.stringOf(value)).normalize().replace(new RegExp(UNSEEN, "gu"), "");
  } catch (error) {
    if (error instanceof Failure || error instanceof Exit || isV8Limit(error)) return undefined;
    throw error;
  }
}

/** Writes the characters outside ASCII as their codes, since two of them may look the same. */
function withCodes(text: string): string {
  return text.replace(/[^ -~]/gu, (found) => {
    const code = (found.codePointAt(0) ?? 0).toString(16).toUpperCase();
    return `<U+${code.padStart(4, "0")}>`;
  });
}

function debugForms({ stringifier }: Runtime, left: Value, right: Value): string[] {
  const forms = cutAtDifference(inspect(left), inspect(right), stringifier.briefLength);
  const [one, other] = forms.map((form) => form.normalize("NFD").replace(/[^!-~]/g, ""));
  return one === other && forms[0] !== forms[1] ? forms.map(withCodes) : forms;
}

function hintFor(
  runtime: Runtime,
  { values, label }: Comparison,
  right: Value,
  wantsEqual: boolean,
): string | undefined {
  const appearance = appearanceOf(runtime, right);
  const index = appearance === undefined ? -1 : values.findIndex((one) => appearanceOf(runtime, one) === appearance);
  // The failure of `returns` shows the call in place of its result, so the result is worth showing in any case.
  if (index < 0)
    return label === "result" ? `The block gave ${runtime.stringifier.briefInspect(values[0])}.` : undefined;

  const [leftForm, rightForm] = debugForms(runtime, values[index], right);
  if (leftForm !== rightForm) {
    return `They read alike, but differ:\n${label.padStart(9)}: ${leftForm}\n    right: ${rightForm}`;
  }
  if (!wantsEqual) return undefined;
  if (leftForm.includes("NaN")) return `Both are ${leftForm}, and NaN is equal to nothing.`;
  return `Both read ${leftForm}, but they are not equal. Two objects are equal only if their type's \`==\` says so.`;
}

/** Returns the hint for a raised value that is a failed check of `assert`, if its sides read alike. */
export function lookAlikeHints(runtime: Runtime, failure: Value): string[] {
  if (!runtime.level.assertionHints || !(failure instanceof Instance)) return [];
  const failureType = runtime.container("Assert", "AssertionFailure");
  if (!(failureType instanceof MystType) || !failure.type.lineage().includes(failureType)) return [];
  const noted = specRunOf(runtime).comparisons.get(failure);
  const hint = hintFor(runtime, noted ?? { label: "left", values: [failure.i_left] }, failure.i_right, !!noted);
  return hint ? [hint] : [];
}
