// Compares two texts line by line, as `diff -u` does.

export interface DiffLine {
  readonly mark: " " | "-" | "+";
  readonly text: string;
}

/** The search needs a table of this many cells. Beyond that, all between the first and the last difference is changed. */
const MAX_CELLS = 16_000_000;

const marked = (mark: DiffLine["mark"], texts: readonly string[]): DiffLine[] => texts.map((text) => ({ mark, text }));

/** Keeps a longest common subsequence. */
function alignedLines(left: readonly string[], right: readonly string[]): DiffLine[] {
  const width = right.length + 1;
  if (left.length * width > MAX_CELLS) return [...marked("-", left), ...marked("+", right)];
  // How many lines the two have in common from each pair of places on.
  const common = new Uint16Array((left.length + 1) * width);
  for (let i = left.length - 1; i >= 0; i--) {
    for (let j = right.length - 1; j >= 0; j--) {
      const at = i * width + j;
      common[at] = left[i] === right[j] ? common[at + width + 1] + 1 : Math.max(common[at + width], common[at + 1]);
    }
  }
  const lines: DiffLine[] = [];
  let [i, j] = [0, 0];
  while (i < left.length && j < right.length) {
    if (left[i] === right[j]) {
      lines.push({ mark: " ", text: left[i++] });
      j++;
    } else if (common[(i + 1) * width + j] >= common[i * width + j + 1]) lines.push({ mark: "-", text: left[i++] });
    else lines.push({ mark: "+", text: right[j++] });
  }
  return [...lines, ...marked("-", left.slice(i)), ...marked("+", right.slice(j))];
}

/** Returns every line of both: `-` marks one that only `left` has, and `+` one that only `right` has. */
export function diffLines(left: readonly string[], right: readonly string[]): DiffLine[] {
  const shorter = Math.min(left.length, right.length);
  let head = 0;
  while (head < shorter && left[head] === right[head]) head++;
  let tail = 0;
  while (head + tail < shorter && left[left.length - 1 - tail] === right[right.length - 1 - tail]) tail++;
  return [
    ...marked(" ", left.slice(0, head)),
    ...alignedLines(left.slice(head, left.length - tail), right.slice(head, right.length - tail)),
    ...marked(" ", left.slice(left.length - tail)),
  ];
}
