// Until they were shared, an assignment in a `rescue` clause made a local of that clause.
import { releaseWith } from "../../releases.js";
import type { Diagnostic } from "../../syntax/diagnostic.js";
import type { Source } from "../../syntax/source.js";
import type { Name, Span } from "../../syntax/tree.js";
import { warning } from "./warning.js";

export function lostAssignment(target: Name, read: Span, source: Source): Diagnostic {
  return warning(source, target, {
    message: `This assignment is lost when the \`rescue\` clause ends: line ${source.lineAt(read.start)} reads the old \`${target.text}\`.`,
    hint: `Keep the value in a List, Map or instance variable. From ${releaseWith("sharedRescueAssignments")} on, the assignment lasts.`,
  });
}
