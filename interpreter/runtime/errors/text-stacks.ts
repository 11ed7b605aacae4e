// Traces in Firefox, whose engine lacks V8's stack API. It gives a stack only as text, and does not say where a
// function starts. So each script of emitted code is named for the difference between emitted lines and its own.
import { parseFunctionName } from "../abi.js";

/** Only Firefox's errors have this property. Reading a stack would tell too, but would slow every start on V8. */
export const HAS_TEXT_STACKS: boolean = "lineNumber" in new Error();

/** `new Function` puts this many lines before the body that it is given. */
export const LINES_BEFORE_BODY = 2;

const FIRST_FUNCTION = /function (\$\w+\$\d+)\(/;
const FRAME = /^(\$\w+\$\d+)@myst\/(-?\d+):(\d+)/gm;

/** Returns the comment that must end a script in which the emitted `text` comes after that many lines. */
export function scriptName(text: string, linesBefore: number): string {
  const first = HAS_TEXT_STACKS ? FIRST_FUNCTION.exec(text) : null;
  const start = first && parseFunctionName(first[1]);
  if (!start) return "";
  const lineInScript = linesBefore + text.slice(0, first.index).split("\n").length;
  return `\n//# sourceURL=myst/${start.line - lineInScript}`;
}

/** Returns the emitted line that each compiled function on a stack has reached, innermost first. */
export function framesInText(stack: string): { unitKey: string; line: number }[] {
  return [...stack.matchAll(FRAME)].flatMap(([, name, difference, line]) => {
    const start = parseFunctionName(name);
    return start ? [{ unitKey: start.unitKey, line: Number(line) + Number(difference) }] : [];
  });
}
