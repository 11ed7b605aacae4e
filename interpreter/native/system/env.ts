import { textOf, toMystString } from "../../runtime/values/strings.js";
import type { Value } from "../../runtime/values/values.js";
import { nativeModule } from "../declaration.js";
import { omittable, string, text } from "../parameters.js";

const stringOrNil = (value: string | undefined): Value => (value === undefined ? undefined : toMystString(value));

const env = nativeModule("ENV", {
  since: "0.6.2",
  doc: 'The environment variables, in the order in which they were inherited or set. It is Enumerable over pairs.\n\n    ENV["MODE"] = "fast"\n    ENV["MODE"] #=> "fast"',
});

const set = '\n\n    ENV["MODE"] = "fast"\n    ';

env.method("[]", [text("name")], { doc: `The value, or \`nil\`.${set}ENV["MODE"] #=> "fast"` }, ({ host }, _, name) =>
  stringOrNil(host.environment.get(name)),
);

env.method(
  "[]=",
  [text("name"), string("value")],
  { doc: 'Sets a variable, for this program and those that it starts.\n\n    ENV["MODE"] = "fast" #=> "fast"' },
  (runtime, _, name, value) => {
    if (name === "" || /[=\0]/.test(name) || textOf(value).includes("\0")) {
      throw runtime.error("ArgumentError", `Invalid environment variable: ${runtime.stringifier.brief(name)}`);
    }
    runtime.host.environment.set(name, textOf(value));
    return value;
  },
);

env.method(
  "fetch",
  [text("name"), omittable("default")],
  { doc: 'The value, or else the default. Without a default, it raises.\n\n    ENV.fetch("NO_SUCH_PORT", 80) #=> 80' },
  (runtime, _, name, defaults) => {
    const value = runtime.host.environment.get(name);
    if (value !== undefined) return toMystString(value);
    if (defaults.length > 0) return defaults[0];
    throw runtime.error("ArgumentError", `Missing ENV key: ${runtime.stringifier.briefInspect(name)}`);
  },
);

env.method(
  "has_key?",
  [text("name")],
  { doc: `Whether it is set, even to \`""\`.${set}ENV.has_key?("MODE") #=> true` },
  ({ host }, _, name) => host.environment.has(name),
);

env.method(
  "delete",
  [text("name")],
  { doc: `Removes a variable, and gives its value or \`nil\`.${set}ENV.delete("MODE") #=> "fast"` },
  ({ host: { environment } }, _, name) => {
    const value = environment.get(name);
    environment.delete(name);
    return stringOrNil(value);
  },
);

env.method("keys", [], { doc: `A List of the names.${set}ENV.keys.includes?("MODE") #=> true` }, (runtime) =>
  runtime.list(Array.from(runtime.host.environment.keys(), toMystString)),
);

env.method("values", [], { doc: `A List of the values.${set}ENV.values.includes?("fast") #=> true` }, (runtime) =>
  runtime.list(Array.from(runtime.host.environment.values(), toMystString)),
);

env.method(
  "clear",
  [],
  { doc: "Removes every variable.\n\n    ENV.clear\n    ENV.keys #=> []" },
  ({ host }) => void host.environment.clear(),
);

export const envNatives = [env];
