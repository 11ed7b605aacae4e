import type { Cause } from "../runtime/errors/origins.js";
import { toMystString } from "../runtime/values/strings.js";
import { Instance } from "../runtime/values/values.js";
import { nativeType } from "./declaration.js";
import { kind, REFUSED } from "./parameters.js";

const cause = kind("Cause", (value) => (value instanceof Instance && "trace" in value ? (value as Cause) : REFUSED));

const causeType = nativeType("Cause", cause, {
  since: "0.7.0",
  isHidden: true,
  doc: "Where an error came from: the second name in `rescue error, cause`.",
});

const example = (use: string, result: string): string =>
  `\n\n    def risky\n      raise "no"\n    rescue _error, cause\n      ${use}\n    end\n    risky #=> ${result}`;

causeType.method(
  "file",
  [],
  { doc: `The absolute path of the file that raised.${example("cause.file == __FILE__", "true")}` },
  (_, self) => {
    const [origin] = self.trace();
    return origin && toMystString(origin.path);
  },
);

causeType.method(
  "line",
  [],
  { doc: `The line that raised.${example("__LINE__ - cause.line", "2")}` },
  (_, self) => self.trace()[0]?.line,
);

causeType.method(
  "callstack",
  [],
  {
    doc: `The calls then under way, innermost first, as Maps of \`:name\`, \`:file\` and \`:line\`.${example("cause.callstack[0][:name]", '"risky"')}`,
  },
  (runtime, self) => {
    // The first line is where the error arose, which is no call under way.
    const calls = self.trace().slice(1);
    return runtime.list(
      calls.map(({ name, path, line }) => runtime.symbolMap({ name, file: toMystString(path), line })),
    );
  },
);

export const causeNatives = [causeType];
