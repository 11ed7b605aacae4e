import type { FailureSubject } from "../../runtime/errors/signals.js";
import type { Runtime } from "../../runtime/runtime.js";
import { adviceForName } from "../../syntax/errors/advice.js";
import { foreignLibraries } from "./foreign-libraries.js";
import { releaseWithFile } from "./other-releases.js";

const NO_SUCH_LIBRARY = 'Myst has no library of this name. `require` takes a file, as in `require "./name.mt"`.';

/** Returns the hints for a `require` that found no file. */
export function fileHints(runtime: Runtime, { request, from }: Extract<FailureSubject, { kind: "file" }>): string[] {
  const stem = request.replace(/\.(mt|rb|py|js|exs?)$/, "");
  const named = `${stem}.mt`;
  const suggest = (...paths: string[]): string | undefined => {
    const found = paths.find((path) => runtime.options.loader.resolve(path, from));
    return found && `Did you mean \`require "${found}"\`?`;
  };
  const library = stem.replace(/^(stdlib\/|node:)/, "").toLowerCase();
  const hint =
    suggest(named, `./${named}`) ??
    adviceForName(foreignLibraries(), library, runtime.level.version) ??
    suggest(`stdlib/${named}`) ??
    releaseWithFile(runtime, named) ??
    releaseWithFile(runtime, `stdlib/${named}`) ??
    (request.includes(".") ? undefined : NO_SUCH_LIBRARY);
  return hint ? [hint] : [];
}
