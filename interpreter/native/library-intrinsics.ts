// The intrinsics that any part of the library may need. `__each` is not among them: the compiler writes it out.

import type { ErrorKind } from "../runtime/abi.js";
import { toMystString } from "../runtime/values/strings.js";
import { cutAtDifference } from "../runtime/values/text-budget.js";
import { intrinsics } from "./declaration.js";
import { anything, symbol, text } from "./parameters.js";

const library = intrinsics();

library.method(
  "__error",
  [symbol("kind"), text("message")],
  { doc: "What the library raises: an error of that type where the release has error types, else the message." },
  (runtime, _, kind, message) => runtime.error(kind.name as ErrorKind, message).value,
);

library.method(
  "__brief",
  [anything("value")],
  { doc: "The start of a value's `to_s`, for a message." },
  (runtime, _, value) => toMystString(runtime.stringifier.brief(value)),
);

library.method(
  "__brief_inspect",
  [anything("value")],
  { doc: "The start of a value's `inspect`, for a message." },
  (runtime, _, value) => toMystString(runtime.stringifier.briefInspect(value)),
);

library.method(
  "__brief_pair",
  [text("one"), text("other")],
  { doc: "A List of the two texts, each cut to the part around their first difference, for a message." },
  (runtime, _, one, other) =>
    runtime.list(cutAtDifference(one, other, runtime.stringifier.briefLength).map(toMystString)),
);

library.method(
  "__autoload",
  [symbol("name"), text("file")],
  { doc: "Has a file of the library required when a program first names this member of Std." },
  (runtime, _, { name }, file) => {
    runtime.std?.table.autoload(name, () => runtime.fileRunner.requireLibrary(file));
    return undefined;
  },
);

export const libraryIntrinsics = [library];
