// Errors that a stray character causes.

import type { Diagnostic, Problem } from "../diagnostic.js";

const USE_DOUBLE_QUOTES = 'Strings are written in straight double quotes: "text".';
const USE_MINUS = "For a minus, type `-`.";
const USE_SPACE = "Replace it with an ordinary space.";
const DELETE_IT = "It is invisible. Delete it, or type the line again.";

/** Characters that word processors, web pages and other languages bring in: a name, and what to do. */
const KNOWN_CHARACTERS: Readonly<Record<string, readonly [name: string, hint: string]>> = {
  "'": ["single quote", USE_DOUBLE_QUOTES],
  "`": ["backtick", USE_DOUBLE_QUOTES],
  $: ["dollar sign", "There are no global variables. Use a constant, or a module's `@name`."],
  "?": ["question mark", "It can only end a name. There is no `a ? b : c`: write `when a; b; else; c; end`."],
  "@": ["at sign", "An instance variable is one `@` and a name. A type has its own, in `defstatic` methods."],
  "\\": ["backslash", "To continue a line, end it with an operator, a comma or a dot."],
  "^": ["caret", "There is no `^` operator. To use a variable's value in a pattern, pin it: `<name>`."],
  "~": ["tilde", "There is no `~` operator. Patterns are matched with `=:`."],
  "\0": ["null character", "The file may be saved as UTF-16, or not be text. Save it as UTF-8."],
  "\u00A0": ["no-break space", USE_SPACE],
  "\u00AB": ["left-pointing angle quotation mark", USE_DOUBLE_QUOTES],
  "\u00D7": ["multiplication sign", "To multiply, type `*`."],
  "\u2009": ["thin space", USE_SPACE],
  "\u200B": ["zero-width space", DELETE_IT],
  "\u2010": ["hyphen", USE_MINUS],
  "\u2011": ["non-breaking hyphen", USE_MINUS],
  "\u2013": ["en dash", USE_MINUS],
  "\u2014": ["em dash", USE_MINUS],
  "\u2018": ["left single quotation mark", USE_DOUBLE_QUOTES],
  "\u2019": ["right single quotation mark", USE_DOUBLE_QUOTES],
  "\u201C": ["left double quotation mark", USE_DOUBLE_QUOTES],
  "\u201D": ["right double quotation mark", USE_DOUBLE_QUOTES],
  "\u201E": ["low double quotation mark", USE_DOUBLE_QUOTES],
  "\u2026": ["ellipsis", "Put the code in that it stands for."],
  "\u2028": ["line separator", "Only a line feed ends a line."],
  "\u2029": ["paragraph separator", "Only a line feed ends a line."],
  "\u202F": ["narrow no-break space", USE_SPACE],
  "\u2212": ["minus sign", USE_MINUS],
  "\u3000": ["ideographic space", USE_SPACE],
  "\uFEFF": ["byte-order mark", DELETE_IT],
};

/** Explains the token that starts with a character which can start none. */
export function explainBadToken(text: string, start: number): Problem {
  const code = text.codePointAt(start) ?? 0;
  const character = String.fromCodePoint(code);
  if (character === ":") {
    const hint =
      text[start + 1] === ":"
        ? "The parts of a path are joined by a dot: `Outer.Inner`."
        : 'Put a blank after it, as in `{a: 1}`. A Symbol is `:name` or `:"any text"`.';
    return { message: "A `:` must be followed by a blank, or start a Symbol.", hint };
  }
  const isAscii = code < 0x80;
  const [name, hint] = KNOWN_CHARACTERS[character] ?? [
    "character",
    isAscii ? DELETE_IT : "Characters outside ASCII can stand only in Strings, quoted Symbols and comments.",
  ];
  const shown = /[\p{C}\p{Z}]/u.test(character) ? "" : ` ${character}`;
  const codePoint = `U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
  return { message: `Unexpected ${name}${isAscii && shown ? shown : `${shown} (${codePoint})`}.`, hint };
}

const LONE_CARRIAGE_RETURNS =
  "Lines here end in a lone carriage return (CR), which is only a blank. Save the file with LF or CRLF line ends.";

/** Lines that end in CR alone are read as one line, so an error in that line has this cause before any other. */
export function blameLineEnds(diagnostic: Diagnostic): Diagnostic {
  const { source, start } = diagnostic;
  const offset = start < source.text.length ? start : source.text.trimEnd().length;
  const line = source.lineText(source.lineAt(offset));
  return line.trim().includes("\r") ? { ...diagnostic, hint: LONE_CARRIAGE_RETURNS } : diagnostic;
}
