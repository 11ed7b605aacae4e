#!/usr/bin/env node
// What named arguments, guards and records cost, as ratios to the same programs without them. See README.md.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { measure } from "./measure.mjs";

const LIMIT = 1.2;

/** Each program with the number of its rounds. */
const SIZES = {
  named: 100_000_000,
  named_block: 100_000_000,
  named_instance: 100_000_000,
  named_native: 10_000_000,
  guards: 100_000_000,
  records: 20_000_000,
};

const [myst, rounds = "5"] = process.argv.slice(2);
if (!myst || !/^[1-9]\d*$/.test(rounds)) {
  console.error("usage: node bench/features.mjs PATH/TO/bin/myst [ROUNDS]");
  process.exit(2);
}

for (const [name, size] of Object.entries(SIZES)) {
  const commandOf = (file) => [myst, join(import.meta.dirname, "features", file)];
  const variables = { BENCH_N: String(size) };
  const twin = commandOf(`${name}.plain.mt`);
  const expected = execFileSync(myst, twin.slice(1), { env: { ...process.env, ...variables }, encoding: "utf8" });
  const turns = Array.from({ length: Number(rounds) }, () =>
    [commandOf(`${name}.mt`), twin].map((command) => measure(command, { expected, variables })),
  );
  const fault = turns.flat().find((result) => result.fault)?.fault;
  const [feature, plain] = [0, 1].map((side) => Math.min(...turns.map((turn) => turn[side].seconds)));
  const figures = `${feature.toFixed(2)} s against ${plain.toFixed(2)} s: ${(feature / plain).toFixed(2)} times`;
  console.log(fault ?? name.padEnd(16) + figures);
  if (fault || feature > LIMIT * plain) process.exitCode = 1;
}
