// Deals with V8's limits: it checks that enough stack is left, and recognises the errors that V8 throws at a limit.
import { withStackLimit } from "./stack.js";

/** A program may rescue an overflow and retry at each level of a full stack, so this one records only a short trace. */
const HEADROOM_TRACE_FRAMES = 100;

/** Each argument takes a word of the stack, so a call with this many needs 128 KB. */
const HEADROOM_ARGUMENTS = 16_384;

/** Overflows the stack now if little of it is left. Call it before work that must not be left half done. */
export function ensureHeadroom(): void {
  withStackLimit(HEADROOM_TRACE_FRAMES, () => Reflect.apply(() => undefined, undefined, new Array(HEADROOM_ARGUMENTS)));
}

/** Firefox's engine throws this at its limits, where V8 throws a RangeError. */
const isInternalError = (error: unknown): error is Error => error instanceof Error && error.name === "InternalError";

/** V8 compiles a regex when it is first used, and if the stack runs out just then it throws a SyntaxError. */
export function isStackOverflow(error: unknown): boolean {
  if (isInternalError(error)) return error.message === "too much recursion";
  if (!(error instanceof RangeError || error instanceof SyntaxError)) return false;
  return error.message.includes("call stack size exceeded") || error.message.endsWith(": Stack overflow");
}

/** True if V8 ran out of stack, or was asked to make a value that is too large. */
export const isV8Limit = (error: unknown): error is Error =>
  error instanceof RangeError || isInternalError(error) || isStackOverflow(error);
