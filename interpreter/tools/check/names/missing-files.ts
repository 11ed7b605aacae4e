import { fileHints } from "../../../report/hints/missing-file.js";
import type { Findings } from "./findings.js";
import { mayBeAbsent } from "./unknown-code.js";

const SUGGESTED_PATH = /^Did you mean `require (".*")`\?$/;

export function checkRequires(findings: Findings): void {
  const { file, lookup, engine } = findings;
  for (const required of file.requires) {
    const { request, path, node } = required;
    if (request === undefined || path !== undefined || mayBeAbsent(required, file, lookup)) continue;
    const problem = engine.loader.problemWith(request, file.path);
    const [advice] = fileHints(engine.runtime, { kind: "file", request, from: file.path });
    const text = advice && SUGGESTED_PATH.exec(advice)?.[1];
    const { start, end } = node.value;
    findings.addSlip("missing-file", node, {
      message: problem
        ? `This \`require\` fails: ${causeIn(problem.message)}.`
        : `There is no file \`${request}\` to require.`,
      hint: problem?.advice ?? advice ?? "Check the path. With `./` or `../`, it counts from the folder of this file.",
      fixes: text ? [{ title: `Require ${text}`, start, end, text }] : [],
    });
  }
}

const causeIn = (message: string): string => message.replace(/^failed to require '.*?': /, "");
