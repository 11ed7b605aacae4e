import type { Level } from "../releases.js";
import {
  AMPERSAND,
  AT_SIGN,
  CLOSE_PARENTHESIS,
  COLON,
  DOT,
  EXCLAMATION_MARK,
  GREATER_THAN,
  HASH,
  isBlank,
  isDigit,
  isGap,
  isNamePart,
  isNameStart,
  isUpperCase,
  LINE_FEED,
  QUESTION_MARK,
  QUOTE,
  SPACE,
  UNDERSCORE,
} from "./characters.js";
import { hasCarriageReturnLines } from "./source.js";
import {
  KEYWORDS,
  keywordsAt,
  PUNCTUATION,
  type Punctuation,
  precedesExpression,
  type TokenKind,
  type Traits,
  traitsOf,
} from "./tokens.js";
import type { Comment } from "./tree.js";

export type TokenListener = (kind: TokenKind, start: number, end: number) => void;

/** A `#doc` line and the `#|` lines after it. */
export interface DocComment {
  readonly header: Comment;
  readonly lines: Comment[];
}

const NAME = traitsOf("name");
const CONSTANT = traitsOf("constant");
const NEWLINE = traitsOf("newline");

const NAME_START = 2;
/** For each ASCII code: NAME_START if it can start a name, 1 if it can only continue one, and otherwise 0. */
const NAME_CLASSES = Uint8Array.from(
  { length: 128 },
  (_, code) => Number(isNamePart(code)) + Number(isNameStart(code)),
);

/**
 * For each first character, a bit for each length that a keyword has. Most names fail this test, which is much cheaper
 * than hashing them to look them up.
 */
const KEYWORD_LENGTHS = new Uint16Array(128);
for (const keyword of KEYWORDS) KEYWORD_LENGTHS[keyword.charCodeAt(0)] |= 1 << keyword.length;

/**
 * An operator or punctuation mark. `second` and `third` are its character codes, or 0 if it is too short, and `shorter`
 * is the next one to try that has the same first character.
 */
interface Sign {
  readonly traits: Traits;
  readonly length: number;
  readonly second: number;
  readonly third: number;
  readonly shorter: Sign | undefined;
}

/** Returns the longest sign for each first character. */
function signTable(kinds: readonly Punctuation[]): readonly (Sign | undefined)[] {
  const signs: (Sign | undefined)[] = new Array(128).fill(undefined);
  for (const kind of kinds.toReversed()) {
    const first = kind.charCodeAt(0);
    signs[first] = {
      traits: traitsOf(kind),
      length: kind.length,
      second: kind.charCodeAt(1) | 0,
      third: kind.charCodeAt(2) | 0,
      shorter: signs[first],
    };
  }
  return signs;
}

const SIGNS = signTable(PUNCTUATION);
/** Before there was a power operator, `a ** b` was a product with a splat. */
const SIGNS_WITHOUT_POWER = signTable(PUNCTUATION.filter((kind) => !kind.startsWith("**")));

/** A number with a base's prefix or an exponent. If more of a name follows, it is a plain number and that name. */
const BASE_OR_EXPONENT =
  /(?:0x[\da-fA-F][\da-fA-F_]*|0b[01][01_]*|0o[0-7][0-7_]*|\d[\d_]*(?:\.\d[\d_]*)?e[+-]?\d[\d_]*)(?![\w?]|!(?!=))/y;

/**
 * A cursor on one token. It never reads past that token, so the parser can take over where a String, a regex or a date
 * starts. A run of line feeds, with the comments among them, is one token.
 */
export class Lexer {
  kind: TokenKind = "newline";
  traits = NEWLINE;
  start = 0;
  end = 0;
  /** The token's text, if it is a word or number. A Symbol's is without its colon. */
  value = "";
  /** The doc comments before this token. They count only if the parser starts an expression here. */
  docs: DocComment[] | undefined = undefined;
  previousKind: TokenKind = "newline";
  /** The span of the last token that was no line feed. */
  previousStart = 0;
  previousEnd = 0;
  /** Where the latest dot stands that starts a line, and so continues the line before. */
  leadingDot = -1;
  /** While an interpolation is open, `)>` is a token. */
  openInsertions = 0;
  readonly comments: Comment[] = [];
  private position = 0;
  /** This is found out at the first comment. */
  private hasCarriageReturnLines: boolean | undefined = undefined;
  private readonly keywords: Map<string, Traits>;
  private readonly signs: readonly (Sign | undefined)[];

  constructor(
    readonly text: string,
    readonly level: Level,
    private readonly listener: TokenListener | undefined,
  ) {
    this.keywords = keywordsAt(level);
    this.signs = level.powerOperator ? SIGNS : SIGNS_WITHOUT_POWER;
  }

  at(kind: TokenKind): boolean {
    return this.kind === kind;
  }

  /** Whether the token touches the one before it. */
  isTight(): boolean {
    return this.start === this.previousEnd;
  }

  /**
   * Moves to the next token. The common tokens are read inline, because calls are slow until V8 has optimised the code.
   */
  advance(): void {
    const { text, kind } = this;
    if (kind === "halted") return;
    this.previousKind = kind;
    if (kind !== "newline") {
      this.listener?.(kind, this.start, this.end);
      this.previousStart = this.start;
      this.previousEnd = this.end;
      this.docs = undefined;
    }
    const { length } = text;
    let start = this.position;
    let firstLineFeed = -1;
    let code = 0;
    for (; start < length; start++) {
      code = text.charCodeAt(start);
      if (code > HASH) break;
      if (code === SPACE) continue;
      if (code === LINE_FEED) {
        if (firstLineFeed < 0) firstLineFeed = start;
      } else if (code === HASH) start = this.scanComment(start, firstLineFeed >= 0) - 1;
      else if (!isBlank(code)) break;
    }

    let traits: Traits;
    let end = start + 1;
    if (firstLineFeed >= 0 && !((code === DOT || code === AMPERSAND) && this.isCallAt(start))) {
      this.kind = "newline";
      this.traits = NEWLINE;
      this.start = firstLineFeed;
      this.end = firstLineFeed + 1;
      this.position = start;
      return;
    }
    if (firstLineFeed >= 0) this.leadingDot = start;
    this.start = start;
    if (start >= length) {
      this.reread("endOfFile", start);
      return;
    }
    let sign = code < 128 ? this.signs[code] : undefined;
    if (sign !== undefined) {
      if (code === CLOSE_PARENTHESIS && this.openInsertions > 0 && text.charCodeAt(end) === GREATER_THAN) {
        this.reread(")>", end + 1);
        return;
      }
      for (; sign.shorter !== undefined; sign = sign.shorter) {
        if (sign.second === text.charCodeAt(end) && (sign.third === 0 || sign.third === text.charCodeAt(end + 1)))
          break;
      }
      traits = sign.traits;
      end = start + sign.length;
    } else if (code < 128 && NAME_CLASSES[code] === NAME_START) {
      const isConstant = code < UNDERSCORE;
      const keywordLengths = KEYWORD_LENGTHS[code];
      for (; end < length; end++) {
        code = text.charCodeAt(end);
        if (code >= 128 || NAME_CLASSES[code] === 0) break;
      }
      if ((code === QUESTION_MARK || code === EXCLAMATION_MARK) && !isConstant && this.level.nameSuffixes) end++;
      const value = text.slice(start, end);
      this.value = value;
      if ((keywordLengths >> (end - start)) & 1) traits = this.keywords.get(value) ?? NAME;
      else traits = isConstant ? CONSTANT : NAME;
    } else {
      this.scanOther(start, code);
      return;
    }
    this.kind = traits.kind;
    this.traits = traits;
    this.end = end;
    this.position = end;
  }

  /** Takes the current token, and makes the text from its end up to `end` the next token. */
  advanceOver(kind: TokenKind, end: number): void {
    this.leaveToken();
    this.start = this.end;
    this.reread(kind, end);
  }

  /** Changes the kind and the end of the current token. */
  reread(kind: TokenKind, end: number): void {
    this.kind = kind;
    this.traits = traitsOf(kind);
    this.end = end;
    this.position = end;
  }

  /** The offset of the first character from `offset` on that is no blank. */
  skipBlanks(offset: number): number {
    let at = offset;
    while (isBlank(this.text.charCodeAt(at))) at++;
    return at;
  }

  /** Whether the first thing from `offset` on, past blanks, line feeds and comments, is a key such as `name: `. */
  isKeyAt(offset: number): boolean {
    const at = this.skipGaps(offset);
    return isNameStart(this.text.charCodeAt(at)) && this.isColonAt(this.nameEnd(at));
  }

  /** Whether the token `:` stands at an offset. Without a gap after it, a colon starts a Symbol. */
  isColonAt(offset: number): boolean {
    return this.text.charCodeAt(offset) === COLON && isGap(this.text.charCodeAt(offset + 1));
  }

  /** If the first thing from `offset` on is a short key, this returns what follows it. Half-typed code may end there. */
  signAfterShortKey(offset: number): "," | "}" | "endOfFile" | undefined {
    const at = this.skipGaps(offset);
    const code = this.text.charCodeAt(at);
    if (!isNameStart(code) || isUpperCase(code)) return undefined;
    const sign = this.text[this.skipGaps(this.nameEnd(at))] ?? "endOfFile";
    return sign === "," || sign === "}" || sign === "endOfFile" ? sign : undefined;
  }

  /** Like `skipBlanks`, but it also skips line feeds and comments. */
  private skipGaps(offset: number): number {
    let at = this.skipBlanks(offset);
    for (let code = this.text.charCodeAt(at); code === LINE_FEED || code === HASH; code = this.text.charCodeAt(at)) {
      at = this.skipBlanks(code === HASH ? this.commentEnd(at) : at + 1);
    }
    return at;
  }

  /** Whether a `.` or `&.` with a name directly after it stands at an offset. */
  private isCallAt(offset: number): boolean {
    const dot = this.text.charCodeAt(offset) === AMPERSAND ? offset + 1 : offset;
    return this.text.charCodeAt(dot) === DOT && isNameStart(this.text.charCodeAt(dot + 1));
  }

  private leaveToken(): void {
    this.previousKind = this.kind;
    if (this.kind === "newline") return;
    this.listener?.(this.kind, this.start, this.end);
    this.previousStart = this.start;
    this.previousEnd = this.end;
    this.docs = undefined;
  }

  /** In a file whose lines end in CR, that ends a comment too. Otherwise the first one would hide all the code. */
  private commentEnd(start: number): number {
    const { text } = this;
    this.hasCarriageReturnLines ??= hasCarriageReturnLines(text);
    if (this.hasCarriageReturnLines) return start + text.slice(start).search(/[\r\n]|$/);
    const end = text.indexOf("\n", start);
    return end < 0 ? text.length : end;
  }

  private scanComment(start: number, startsLine: boolean): number {
    const end = this.commentEnd(start);
    const comment = { start, end, text: this.text.slice(start, end) };
    this.comments.push(comment);
    if (comment.text.startsWith("#|")) {
      this.docs?.at(-1)?.lines.push(comment);
    } else if (isDocHeader(comment.text) && (startsLine || precedesExpression(this.previousKind))) {
      this.docs ??= [];
      this.docs.push({ header: comment, lines: [] });
    }
    return end;
  }

  private scanOther(start: number, code: number): void {
    if (isDigit(code)) this.scanNumber(start);
    else if (code === COLON) this.scanColon(start);
    else if (code === AT_SIGN && isNameStart(this.text.charCodeAt(start + 1))) {
      this.takeWord("instanceVariable", start, this.nameEnd(start + 1));
    } else this.reread("invalid", this.invalidEnd(start));
  }

  private scanNumber(start: number): void {
    const end = this.digitsEnd(start);
    const hasFraction = this.text.charCodeAt(end) === DOT && isDigit(this.text.charCodeAt(end + 1));
    if (hasFraction) this.takeWord("float", start, this.digitsEnd(end + 1));
    else this.takeWord("integer", start, end);
    if (!isNameStart(this.text.charCodeAt(this.end)) || !this.level.exponentsAndBases) return;
    BASE_OR_EXPONENT.lastIndex = start;
    if (!BASE_OR_EXPONENT.test(this.text)) return;
    this.takeWord(this.text[this.end] === "e" ? "float" : "integer", start, BASE_OR_EXPONENT.lastIndex);
  }

  private scanColon(start: number): void {
    const next = this.text.charCodeAt(start + 1);
    if (isNameStart(next)) this.takeWord("symbol", start + 1, this.nameEnd(start + 1));
    else if (next === QUOTE) this.reread(':"', start + 2);
    else this.reread(isGap(next) ? ":" : "invalid", start + 1);
  }

  /** Text in the wrong quotes is one bad token, so that what is inside causes no further errors. */
  private invalidEnd(start: number): number {
    WRONGLY_QUOTED_OR_ONE_CHARACTER.lastIndex = start;
    WRONGLY_QUOTED_OR_ONE_CHARACTER.test(this.text);
    return WRONGLY_QUOTED_OR_ONE_CHARACTER.lastIndex;
  }

  private takeWord(kind: TokenKind, start: number, end: number): void {
    this.value = this.text.slice(start, end);
    this.reread(kind, end);
  }

  private wordEnd(start: number): number {
    let end = start + 1;
    while (isNamePart(this.text.charCodeAt(end))) end++;
    return end;
  }

  private nameEnd(start: number): number {
    const end = this.wordEnd(start);
    const code = this.text.charCodeAt(end);
    return (code === QUESTION_MARK || code === EXCLAMATION_MARK) && this.level.nameSuffixes ? end + 1 : end;
  }

  private digitsEnd(start: number): number {
    let end = start + 1;
    while (isDigit(this.text.charCodeAt(end)) || this.text.charCodeAt(end) === UNDERSCORE) end++;
    return end;
  }
}

/** The escapes are the curly quotes of word processors. */
const WRONGLY_QUOTED_OR_ONE_CHARACTER =
  /['`\u2018][^'`\u2019\n]{0,500}['`\u2019]|[\u201C\u201E][^\u201C\u201D"\n]{0,500}[\u201C\u201D"]|./suy;

export function isDocHeader(comment: string): boolean {
  return comment.startsWith("#doc") && !isNamePart(comment.charCodeAt("#doc".length));
}
