// Until parameters were fresh locals, a closure's parameter was the variable of that name around it.
import { releaseWith } from "../../releases.js";
import type { Diagnostic } from "../../syntax/diagnostic.js";
import type { Source } from "../../syntax/source.js";
import type { Name, Span } from "../../syntax/tree.js";
import { warning } from "./warning.js";

export function overwritingParameter(parameter: Name, read: Span, source: Source): Diagnostic {
  return warning(source, parameter, {
    message: `This parameter overwrites the outer \`${parameter.text}\`, which is read afterwards on line ${source.lineAt(read.start)}.`,
    hint: `Give it another name. From ${releaseWith("freshParameters")} on, a parameter leaves the outer one alone.`,
  });
}
