// A `when` in the body of an arm looks nested, but is the next arm.
import type { Diagnostic } from "../../syntax/diagnostic.js";
import type { Source } from "../../syntax/source.js";
import type { Arm, Conditional, Span } from "../../syntax/tree.js";
import { warning } from "./warning.js";

const textBefore = (source: Source, { start }: Span): string =>
  source.text.slice(source.text.lastIndexOf("\n", start - 1) + 1, start);

const indentationOf = (text: string): string => text.slice(0, text.length - text.trimStart().length);

/** Tabs and spaces cannot be compared, so one must go on from the other. */
const isDeeper = (inner: string, outer: string): boolean => inner.length > outer.length && inner.startsWith(outer);

function looksNested(arm: Arm, previous: Arm, source: Source): boolean {
  const indentation = textBefore(source, arm);
  if (indentation.trim() !== "") return false;
  const lead = previous.start === 0 ? "" : textBefore(source, previous);
  if (!isDeeper(indentation, indentationOf(lead))) return false;
  if (indentation.length >= lead.length) return indentation.length > lead.length;
  // After `x = when …` the arms may stand anywhere up to that keyword, though not as deep as their bodies.
  const [first] = previous.body.statements;
  return first === undefined || textBefore(source, first) === indentation;
}

export function indentedArms({ arms }: Conditional, source: Source): Diagnostic[] {
  return arms
    .filter((arm, index) => index > 0 && looksNested(arm, arms[index - 1], source))
    .map(({ keyword, start }) =>
      warning(
        "indented-arm",
        source,
        { start, end: start + keyword.length },
        {
          message: `This \`${keyword}\` is indented as if it were nested, but it is the next arm of the same conditional.`,
          hint: `To nest it, put it in parentheses: \`(${keyword} … end)\`. Otherwise, line it up with the arm above.`,
        },
      ),
    );
}
