/**
 * How many brackets and bodies may be open at once. The language promises 500 levels of any construct, and one level
 * may open several: `f(fn ->() { … } end)` opens three. Every later phase recurses this deep.
 */
export const MAX_NESTING = 2_000;

/**
 * How many operators, dotted calls or arms one chain may have. The language promises 5,000 links, and each link may
 * hold operators of its own, as in `a * 2 + b * 2 + …`.
 */
export const MAX_CHAIN_LINKS = 20_000;
