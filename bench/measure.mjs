// What the benchmark runners share: one measured run of a program, and the mean of ratios.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";

const TIME_LIMIT_MS = 120_000;
const TIME = "/usr/bin/time";
const PEAK_MEMORY =
  process.platform === "darwin"
    ? { flags: ["-l"], pattern: /(\d+)\s+maximum resident set size/, unitsPerMegabyte: 2 ** 20 }
    : { flags: ["-f", "peak %M"], pattern: /peak (\d+)\n$/, unitsPerMegabyte: 2 ** 10 };

export const canMeasureMemory = existsSync(TIME);

/**
 * Gives the wall time, start-up included, and on request the peak resident memory. A run that fails, or prints
 * anything but `expected`, gives a `fault` instead.
 */
export function measure(command, { expected, variables = {}, withMemory = false }) {
  const [program, ...args] = withMemory && canMeasureMemory ? [TIME, ...PEAK_MEMORY.flags, ...command] : command;
  // Nothing else is inherited: NODE_OPTIONS or NODE_EXTRA_CA_CERTS would slow a bare Node, and flatter the ratios.
  const env = { PATH: process.env.PATH, HOME: process.env.HOME, ...variables };
  const start = performance.now();
  const { stdout, stderr, status, signal, error } = spawnSync(program, args, {
    encoding: "utf8",
    env,
    timeout: TIME_LIMIT_MS,
  });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0 || stdout !== expected) {
    const outcome = error?.message ?? `got ${JSON.stringify(stdout.slice(0, 200))}, exit ${signal ?? status}`;
    const fault = `FAIL ${command.join(" ")}: expected ${JSON.stringify(expected)}, ${outcome}`;
    return { fault: `${fault}\n${stderr?.slice(0, 500) ?? ""}`.trimEnd() };
  }
  const peak = withMemory && PEAK_MEMORY.pattern.exec(stderr);
  return { seconds, megabytes: peak ? Number(peak[1]) / PEAK_MEMORY.unitsPerMegabyte : undefined };
}

export const geometricMean = (values) =>
  values.length ? Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length) : undefined;
