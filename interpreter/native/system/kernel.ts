import { NO_ARGUMENTS } from "../../runtime/abi.js";
import { Exit } from "../../runtime/errors/signals.js";
import { docOf } from "../../runtime/types/definitions.js";
import { toBigInt } from "../../runtime/values/integers.js";
import { toMystString } from "../../runtime/values/strings.js";
import { nativeModule } from "../declaration.js";
import { anything, block, double, integer, optional } from "../parameters.js";

const kernel = nativeModule("Kernel", { isHidden: true });

kernel.method(
  "exit",
  [optional(integer("status"))],
  {
    since: "0.2.0",
    doc: "Ends the program at once, with `status` (by default 0) modulo 256. No `rescue` or `ensure` runs.\n\n    exit(2)",
  },
  (_runtime, _, status = 0) => {
    throw new Exit(Number(BigInt.asUintN(8, toBigInt(status))));
  },
);

kernel.method(
  "sleep",
  [optional(double("seconds"))],
  { since: "0.5.0", doc: "Waits that long, or without an argument for ever.\n\n    sleep(0.001) #=> nil" },
  (runtime, _, seconds = Number.POSITIVE_INFINITY) => {
    runtime.host.flush();
    if (seconds > 0) runtime.host.clock.sleep(seconds);
    return undefined;
  },
);

kernel.method(
  "doc",
  [anything("value")],
  {
    since: "0.6.1",
    doc: "The text of the latest doc comment on this value, or `nil`. For a method, write `doc((&name))`.\n\n    doc(List).empty? #=> false",
  },
  (runtime, _, value) => {
    const text = docOf(runtime, value);
    return text === undefined ? undefined : toMystString(text);
  },
);

const std = nativeModule("Std", { since: "0.7.0" });

std.constant(
  "ARGV",
  { doc: "The arguments after the program's file name, as a List of Strings.\n\n    ARGV.type #=> List" },
  (runtime) => runtime.list(runtime.options.programArguments.map(toMystString)),
);

std.method(
  "at_exit",
  [block()],
  {
    since: "0.8.0",
    doc: 'Runs the block when the program ends: at its last line, by `exit`, by an error or by Ctrl-C. Of several, the last runs first.\n\n    at_exit { puts("bye") } #=> nil',
  },
  (runtime, self, work) => {
    if (work === undefined) return runtime.fail("ArgumentError", "at_exit needs a block, as in `at_exit { clean_up }`");
    runtime.exitSteps.push(() => work.run(self, NO_ARGUMENTS));
    return undefined;
  },
);

export const kernelNatives = [kernel, std];
