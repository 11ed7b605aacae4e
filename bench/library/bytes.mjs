// Hashes, gzips and copies a large file as Bytes, and does the same in JavaScript.
// Usage: node bench/library/bytes.mjs --myst PATH [--megabytes 100] [--runs 3]. PATH is a `myst` of 0.8.0.
// Exits 1 if Myst takes over 1.5 times as long.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { measure } from "../measure.mjs";

const WORST_RATIO = 1.5;

const { values: options } = parseArgs({
  options: {
    myst: { type: "string" },
    megabytes: { type: "string", default: "100" },
    runs: { type: "string", default: "3" },
  },
});
if (!options.myst || !(Number(options.megabytes) > 0) || !(Number(options.runs) >= 1)) {
  console.error("Usage: node bench/library/bytes.mjs --myst PATH [--megabytes 100] [--runs 3]");
  process.exit(2);
}

/** Each task in Myst and in JavaScript. Both read the file SOURCE, may write COPY, and print the same line. */
const TASKS = {
  hash: [
    "puts(Digest.sha256(File.read_bytes(SOURCE)))",
    'console.log(crypto.createHash("sha256").update(fs.readFileSync(SOURCE)).digest("hex"))',
  ],
  gzip: [
    "puts(Gzip.decompress(Gzip.compress(File.read_bytes(SOURCE))).size)",
    "console.log(zlib.gunzipSync(zlib.gzipSync(fs.readFileSync(SOURCE))).length)",
  ],
  "copy whole": [
    "File.write(COPY, File.read_bytes(SOURCE)); puts(File.size(COPY))",
    "fs.writeFileSync(COPY, fs.readFileSync(SOURCE)); console.log(fs.statSync(COPY).size)",
  ],
  "copy in chunks": [
    `source = File.open(SOURCE)
     File.open(COPY, "w") do |copy|
       while chunk = source.read_bytes(65536)
         copy.write(chunk)
       end
     end
     puts(File.size(COPY))`,
    `const [source, copy] = [fs.openSync(SOURCE), fs.openSync(COPY, "w")];
     for (;;) {
       const chunk = Buffer.allocUnsafe(65536);
       const count = fs.readSync(source, chunk);
       if (count === 0) break;
       fs.writeSync(copy, chunk, 0, count);
     }
     console.log(fs.statSync(COPY).size)`,
  ],
};

/** Bytes that are no text, and that gzip can shrink by about half. */
function sampleBytes(size) {
  let state = 1;
  return new Uint8Array(size).map(() => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    return (state >>> 28) * 17;
  });
}

const folder = mkdtempSync(join(tmpdir(), "myst-bench-"));
const [source, copy] = [join(folder, "source.bin"), join(folder, "copy.bin")];

function commandsFor([myst, javascript]) {
  const [from, to] = [JSON.stringify(source), JSON.stringify(copy)];
  const modules = ["fs", "crypto", "zlib"].filter((name) => javascript.includes(`${name}.`));
  const requires = modules.map((name) => `const ${name} = require("node:${name}");`).join("");
  writeFileSync(join(folder, "task.mt"), `SOURCE = ${from}; COPY = ${to}\n${myst}`);
  writeFileSync(join(folder, "task.cjs"), `${requires}const SOURCE = ${from}, COPY = ${to};\n${javascript}`);
  return [
    [options.myst, join(folder, "task.mt")],
    [process.execPath, join(folder, "task.cjs")],
  ];
}

try {
  writeFileSync(source, sampleBytes(Math.round(Number(options.megabytes) * 1e6)));
  for (const [name, programs] of Object.entries(TASKS)) {
    const commands = commandsFor(programs);
    const expected = execFileSync(process.execPath, commands[1].slice(1), { encoding: "utf8" });
    const least = [Number.POSITIVE_INFINITY, Number.POSITIVE_INFINITY];
    for (let run = 0; run < Number(options.runs); run++) {
      commands.forEach((command, side) => {
        rmSync(copy, { force: true });
        const { seconds, fault } = measure(command, { expected });
        if (fault) throw new Error(fault);
        least[side] = Math.min(least[side], seconds);
      });
    }
    const ratio = least[0] / least[1];
    console.log(
      `${name.padEnd(15)} myst ${least[0].toFixed(3)} s  js ${least[1].toFixed(3)} s  ratio ${ratio.toFixed(2)}`,
    );
    if (ratio > WORST_RATIO) process.exitCode = 1;
  }
} finally {
  rmSync(folder, { recursive: true });
}
