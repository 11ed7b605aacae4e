import type { FailureSubject } from "../../runtime/errors/signals.js";
import type { Runtime } from "../../runtime/runtime.js";
import { releaseWithFile } from "./other-releases.js";

/** Returns the hints for a `require` that found no file. */
export function fileHints(runtime: Runtime, { request, from }: Extract<FailureSubject, { kind: "file" }>): string[] {
  const named = request.endsWith(".mt") ? request : `${request}.mt`;
  const found = [named, `./${named}`, `stdlib/${named}`].find((other) => runtime.options.loader.resolve(other, from));
  const hint = found ? `Did you mean \`require "${found}"\`?` : releaseWithFile(runtime, named);
  return hint ? [hint] : [];
}
