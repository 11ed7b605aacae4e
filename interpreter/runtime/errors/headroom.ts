// The end of the host's stack: staying clear of it, and knowing its errors.
import { withStackLimit } from "./stack.js";

/** A program may try again at each level of a full stack, so the probe's overflow must be cheap. */
const HEADROOM_TRACE_FRAMES = 100;

/** Each argument takes a word of the stack, so this is 128 KB. */
const HEADROOM_ARGUMENTS = 16_384;

/** Overflows the stack now if little of it is left, for work that must not be cut off half done. */
export function ensureHeadroom(): void {
  withStackLimit(HEADROOM_TRACE_FRAMES, () => Reflect.apply(() => undefined, undefined, new Array(HEADROOM_ARGUMENTS)));
}

/** V8 compiles a regex when it is first used, and if the stack runs out just then it throws a SyntaxError. */
export function isStackOverflow(error: unknown): boolean {
  if (!(error instanceof RangeError || error instanceof SyntaxError)) return false;
  return error.message.endsWith("call stack size exceeded") || error.message.endsWith(": Stack overflow");
}

/** Whether the host ran out of stack, or was asked for a value that it cannot hold. */
export const isV8Limit = (error: unknown): error is Error => error instanceof RangeError || isStackOverflow(error);
