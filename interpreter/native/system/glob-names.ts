// Matches names against one segment of a glob. It goes by code point, and a stray byte is one character.

const STAR = "star";

/** A test of one character, or a run of stars. */
type Step = ((character: string) => boolean) | typeof STAR;

/** A member of a set: a class, or a character with perhaps the end of a range. `[.a.]` and `[=a=]` both mean `a`. */
const MEMBER = /\[:([a-z]*):\]|\[=(.)=\]|(?:\[\.(.)\.\]|\\?(.))(?:-(?!\])(?:\[\.(.)\.\]|\\?(.)))?/suy;
const CHARACTER = /\\?(.)/suy;

/** The POSIX classes, as a UTF-8 locale has them. They are text, so that start-up builds no Unicode tables. */
const CLASSES: Readonly<Record<string, string>> = {
  alnum: "[\\p{Alpha}\\p{Nd}]",
  alpha: "(?!\\d)[\\p{Alpha}\\p{Nd}]",
  ascii: "\\p{ASCII}",
  blank: "(?![\\xa0\\u2007\\u202f])[\\t\\p{Zs}]",
  cntrl: "\\p{Cc}",
  digit: "\\d",
  graph: "[^\\p{White_Space}\\p{Cc}\\p{Cs}]",
  lower: "\\p{Lower}",
  print: "[^\\p{Cc}\\p{Cs}]",
  punct: "[^\\p{Alpha}\\p{Nd}\\p{White_Space}\\p{Cc}\\p{Cs}]",
  space: "(?![\\x85\\xa0\\u2007\\u202f])\\p{White_Space}",
  upper: "\\p{Upper}",
  word: "[\\p{Alpha}\\p{Nd}_]",
  xdigit: "\\p{AHex}",
};

const codeOf = (character: string): number => character.codePointAt(0) as number;

function matchAt(form: RegExp, text: string, at: number): RegExpExecArray {
  form.lastIndex = at;
  return form.exec(text) as RegExpExecArray;
}

function memberTest(member: RegExpExecArray): (character: string) => boolean {
  const [, className, equivalent, symbol, plain, lastSymbol, lastPlain] = member;
  if (className !== undefined) {
    const form = Object.hasOwn(CLASSES, className) ? new RegExp(CLASSES[className], "u") : undefined;
    return (character) => form?.test(character) === true;
  }
  const first = equivalent ?? symbol ?? plain;
  const [low, high] = [codeOf(first), codeOf(lastSymbol ?? lastPlain ?? first)];
  return (character) => codeOf(character) >= low && codeOf(character) <= high;
}

/** Reads the set whose `[` is at `start`, if it is ever closed. A `]` that comes first is a member. */
function readSet(segment: string, start: number): { step: Step; end: number } | undefined {
  const isNegated = segment[start + 1] === "!" || segment[start + 1] === "^";
  const members: RegExpExecArray[] = [];
  for (let at = start + (isNegated ? 2 : 1); at < segment.length; at = MEMBER.lastIndex) {
    if (segment[at] === "]" && members.length > 0) {
      const tests = members.map(memberTest);
      return { step: (character) => tests.some((test) => test(character)) !== isNegated, end: at + 1 };
    }
    members.push(matchAt(MEMBER, segment, at));
  }
  return undefined;
}

function stepsOf(segment: string): Step[] {
  const steps: Step[] = [];
  for (let at = 0; at < segment.length; ) {
    const set = segment[at] === "[" ? readSet(segment, at) : undefined;
    const [written, literal] = matchAt(CHARACTER, segment, at);
    if (set) steps.push(set.step);
    else if (written === "?") steps.push(() => true);
    else if (written !== "*") steps.push((character) => character === literal);
    else if (steps.at(-1) !== STAR) steps.push(STAR);
    at = set?.end ?? at + written.length;
  }
  return steps;
}

/** After a mismatch only the latest star takes more, which is enough. A regex would try every star's every length. */
function matchesSteps(steps: Step[], characters: string[]): boolean {
  let next = 0;
  let afterStar = -1;
  let starEnd = 0;
  for (let at = 0; at < characters.length; ) {
    const step: Step | undefined = steps[next++];
    if (step === STAR) [afterStar, starEnd] = [next, at];
    else if (step?.(characters[at])) at++;
    else if (afterStar === -1) return false;
    else [next, at] = [afterStar, ++starEnd];
  }
  return next + (steps[next] === STAR ? 1 : 0) === steps.length;
}

export const hasWildcard = (segment: string): boolean => /[*?[]/.test(segment.replace(/\\./gs, ""));

export const unescaped = (segment: string): string => segment.replace(/\\(.)/gs, "$1");

/** Returns a test of names. One that starts with a dot matches only if the segment spells that dot. */
export function matcherFor(segment: string): (name: string) => boolean {
  const steps = stepsOf(segment);
  const spellsDot = unescaped(segment).startsWith(".");
  return (name) => (spellsDot || !name.startsWith(".")) && matchesSteps(steps, [...name]);
}
