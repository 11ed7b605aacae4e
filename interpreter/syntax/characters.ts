// Character codes and classes. Past the end of the text, `charCodeAt` gives NaN, which is in no class.

export const LINE_FEED = 0x0a;
export const SPACE = 0x20;
export const EXCLAMATION_MARK = 0x21;
export const QUOTE = 0x22;
export const HASH = 0x23;
export const AMPERSAND = 0x26;
export const OPEN_PARENTHESIS = 0x28;
export const CLOSE_PARENTHESIS = 0x29;
export const DOT = 0x2e;
export const COLON = 0x3a;
export const LESS_THAN = 0x3c;
export const GREATER_THAN = 0x3e;
export const QUESTION_MARK = 0x3f;
export const AT_SIGN = 0x40;
export const BACKSLASH = 0x5c;
export const UNDERSCORE = 0x5f;

/** Whether the code is that of a blank: a space, tab, VT, FF or CR. */
export function isBlank(code: number): boolean {
  return code === SPACE || (code >= 0x09 && code <= 0x0d && code !== LINE_FEED);
}

/** Whether the code is that of a blank or a line feed, or lies past the end of the text. */
export function isGap(code: number): boolean {
  return isBlank(code) || code === LINE_FEED || Number.isNaN(code);
}

export function isDigit(code: number): boolean {
  return code >= 0x30 && code <= 0x39;
}

export function isUpperCase(code: number): boolean {
  return code >= 0x41 && code <= 0x5a;
}

export function isNameStart(code: number): boolean {
  return (code >= 0x61 && code <= 0x7a) || code === UNDERSCORE || isUpperCase(code);
}

export function isNamePart(code: number): boolean {
  return isNameStart(code) || isDigit(code);
}
