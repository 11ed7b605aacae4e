// Collects the name warnings of one file, and drops those that are not sure.
import { type Doubts, doubtsOf } from "../../../analysis/model/doubts.js";
import type { IndexedFile } from "../../../analysis/model/indexed-file.js";
import type { Lookup } from "../../../analysis/model/lookup.js";
import { type Finding, type WarningCode, warning } from "../../../analysis/warnings/warning.js";
import type { Engine } from "../../../engine.js";
import { isOneEditApart } from "../../../runtime/errors/nearest-names.js";
import type { Diagnostic } from "../../../syntax/diagnostic.js";
import type { Name, Span } from "../../../syntax/tree.js";
import type { RuntimeLibrary } from "../library.js";
import { Excuses } from "./excuses.js";
import { besideUnknownCode } from "./unknown-code.js";

/** Looking for the nearest name goes through all names, so a file with a flood of warnings gets it only for the first. */
const MOST_GUESSES = 200;

export class Findings {
  readonly warnings: Diagnostic[] = [];
  readonly doubts: Doubts;
  readonly excuses: Excuses;
  /** The variables that are read where their own frame may not have assigned them. */
  readonly outwardReads = new Set<string>();

  constructor(
    readonly file: IndexedFile,
    readonly lookup: Lookup,
    readonly library: RuntimeLibrary,
    readonly engine: Engine,
  ) {
    this.doubts = doubtsOf(lookup);
    this.excuses = new Excuses(file, lookup);
  }

  get mayGuess(): boolean {
    return this.warnings.length < MOST_GUESSES;
  }

  /** True if code that the model lacks may define or use the name. */
  isBeyondSight(name: string): boolean {
    return this.doubts.isInBrokenFile(name) || besideUnknownCode(this.lookup, this.engine).has(this.file);
  }

  /** For code that is legal, and probably a slip. */
  addSlip(code: WarningCode, span: Span, finding: Finding): void {
    this.warnings.push(warning(code, this.file.source, span, finding));
  }

  /** For a use of a name that fails, going by all that the model has. */
  addFailure(code: WarningCode, name: Name, explain: () => Finding & { readonly span?: Span }): void {
    if (this.isBeyondSight(name.text) || this.excuses.covers(name.start)) return;
    const { span = name, ...finding } = explain();
    const written = this.file.source.text.slice(span.start, span.end);
    const isTypo = finding.fixes?.some(({ text }) => isOneEditApart(written, text));
    if (!isTypo && this.excuses.mayCover(name.start)) return;
    this.addSlip(code, span, finding);
  }
}
