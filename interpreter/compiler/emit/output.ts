// The emitted text, line by line, and the table that leads from a line back to the source.

/** A place in the source that makes a call or can fail, with the name that a trace shows for it. */
export interface TraceSite {
  readonly offset: number;
  readonly name: string;
}

const PLAIN_TEXT = /^[ !#-[\]-~]*$/;

/**
 * Returns a JavaScript string literal, in ASCII and on one line. Every text of the program's must pass through here.
 */
export function quote(text: string): string {
  if (PLAIN_TEXT.test(text)) return `"${text}"`;
  const escapeUnit = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(text).replace(/[^ -~]/g, escapeUnit);
}

export class Output {
  private readonly lines: string[] = [];
  private readonly siteLines: number[] = [];
  private readonly sites: TraceSite[] = [];
  private lastId = 0;

  /**
   * A file's chunks and deferred clauses are separate texts. Their lines are numbered through, so that each is unique.
   */
  constructor(private readonly firstLine: number) {}

  /** The number of the line that will be written next. */
  get nextLine(): number {
    return this.firstLine + this.lines.length;
  }

  write(line: string, site?: TraceSite): void {
    if (site) {
      this.siteLines.push(this.nextLine);
      this.sites.push(site);
    }
    this.lines.push(line);
  }

  /** Leaves an empty line, and returns its index for `fill`. */
  reserve(): number {
    return this.lines.push("") - 1;
  }

  fill(line: number, text: string): void {
    this.lines[line] += text;
  }

  /**
   * Returns a JavaScript name that is new in this text. No helper's name ends in a digit, so it cannot hide a helper.
   */
  freshName(prefix: string): string {
    return prefix + ++this.lastId;
  }

  /** Returns the text, and adds its sites to the file's table. */
  finish(sites: { lines: number[]; offsets: number[]; names: string[] }): string {
    for (let index = 0; index < this.siteLines.length; index++) {
      sites.lines.push(this.siteLines[index]);
      sites.offsets.push(this.sites[index].offset);
      sites.names.push(this.sites[index].name);
    }
    return this.lines.join("\n");
  }
}

/** Reserves a line, on which code that is written later can declare JavaScript constants. */
export class ConstantPool {
  private readonly line: number;
  private names: Map<string, string> | undefined = undefined;

  constructor(private readonly output: Output) {
    this.line = output.reserve();
  }

  /** Returns a constant with the value of `code`. Equal code shares one constant. */
  shared(code: string): string {
    this.names ??= new Map();
    let name = this.names.get(code);
    if (name === undefined) {
      name = this.unique(code);
      this.names.set(code, name);
    }
    return name;
  }

  /** Returns a new constant with the value of `code`, such as an object in which one call site keeps its state. */
  unique(code: string): string {
    const name = this.output.freshName("k");
    this.output.fill(this.line, `const ${name}=${code};`);
    return name;
  }
}

/** The temporaries of one JavaScript function. They are taken like a stack, and given back by lowering `used`. */
export class Temporaries {
  used = 0;
  private declared = 0;
  private readonly line: number;

  constructor(private readonly output: Output) {
    this.line = output.reserve();
  }

  take(): string {
    const name = `t${this.used++}`;
    if (this.used > this.declared) this.declared = this.used;
    return name;
  }

  declare(): void {
    let names = "t0";
    for (let index = 1; index < this.declared; index++) names += `,t${index}`;
    this.output.fill(this.line, `let ${names};`);
  }
}
