/** Each argument takes a word of the stack, so this is 128 KB. */
const PROBE_ARGUMENTS = 16_384;

/** Overflows the stack now if little of it is left, for work that must not be cut off half done. */
export function demandHeadroom(): void {
  Reflect.apply(() => undefined, undefined, new Array(PROBE_ARGUMENTS));
}
