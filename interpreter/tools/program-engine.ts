import type { Invocation } from "../command/invocation.js";
import { Engine } from "../engine.js";
import { pauseAtBreakpoint } from "./repl/breakpoint.js";
/** Returns the Engine on which the command runs a program or the REPL. */
export function engineFor({ flags, operands, host, build }: Invocation): Engine {
  const programArguments = flags.has("eval") ? [] : operands.slice(1);
  return new Engine({ ...build, host, programArguments, isStrict: flags.has("strict"), pause: pauseAtBreakpoint });
}
