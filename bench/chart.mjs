#!/usr/bin/env node
// Draws the files that `run.mjs --json` wrote as one SVG chart of myst's time over Ruby's. See README.md.
import { readFileSync } from "node:fs";

const files = process.argv.slice(2);
if (files.length === 0) {
  console.error("usage: node bench/chart.mjs RESULTS.json... > docs/speed.svg");
  process.exit(2);
}

const WIDTH = 640;
const LEFT = 100;
const TOP = 56;
const ROW = 22;
const PIXELS_PER_RATIO = 160;

const STYLE = `text { font: 13px system-ui, sans-serif; fill: #24292f } .title { font-weight: 600; font-size: 15px }
.page { fill: #fff } .won { fill: #1a7f64 } .lost { fill: #c2570c } line { stroke: #57606a; stroke-dasharray: 4 3 }
@media (prefers-color-scheme: dark) { text { fill: #e6edf3 } .page { fill: #0d1117 } line { stroke: #8b949e } }`;

const rows = files
  .flatMap((file) => Object.entries(JSON.parse(readFileSync(file, "utf8"))))
  .map(([name, { myst, ruby }]) => ({ name, ratio: myst.seconds / ruby.seconds }))
  .sort((one, other) => one.ratio - other.ratio);

function bar({ name, ratio }, index) {
  const y = TOP + index * ROW;
  const length = Math.round(Math.min(ratio * PIXELS_PER_RATIO, WIDTH - LEFT - 44));
  return `<text x="${LEFT - 8}" y="${y + 13}" text-anchor="end">${name}</text>
<rect class="${ratio <= 1 ? "won" : "lost"}" x="${LEFT}" y="${y}" width="${length}" height="16" rx="2"/>
<text x="${LEFT + length + 6}" y="${y + 13}">${ratio.toFixed(2)}</text>`;
}

const height = TOP + rows.length * ROW + 10;
const par = LEFT + PIXELS_PER_RATIO;
console.log(`<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}">
<title>Time of each benchmark on Myst, as a ratio to Ruby with YJIT</title>
<style>${STYLE}</style>
<rect class="page" width="${WIDTH}" height="${height}"/>
<text class="title" x="12" y="24">Time on Myst, as a ratio to Ruby with YJIT (shorter is faster)</text>
<text x="${par}" y="${TOP - 10}" text-anchor="middle">Ruby</text>
<line x1="${par}" y1="${TOP - 5}" x2="${par}" y2="${height - 8}"/>
${rows.map(bar).join("\n")}
</svg>`);
