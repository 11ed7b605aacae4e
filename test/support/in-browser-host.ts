// Runs the playground's worker code in this process, on the browser's Host.
import { MemoryInput, MemoryOutput } from "../../interpreter/host/memory-streams.js";
import { LATEST_VERSION, type Version } from "../../interpreter/releases.js";
import { readLibrary } from "../../site/builder/assets.js";
import type { Program } from "../../site/common/program.js";
import * as codecs from "../../site/host/library-codecs.js";
import { Release } from "../../site/worker/release.js";
import { runProgram } from "../../site/worker/run.js";

const releases = new Map<Version, Release>();

export function releaseOf(version: Version = LATEST_VERSION) {
  if (!releases.has(version)) releases.set(version, new Release(version, readLibrary(version), () => codecs));
  return releases.get(version) as Release;
}

export const newBrowserHost = () =>
  releaseOf().createHost({ stdin: new MemoryInput(), stdout: new MemoryOutput(), stderr: new MemoryOutput() });

export async function runInBrowserHost({ code = "", stdin = "", release = LATEST_VERSION }: Partial<Program>) {
  const written = { stdout: "", stderr: "", notice: "" };
  const { status } = await runProgram(releaseOf(release), { code, stdin, release }, ({ stream, text }) => {
    written[stream] += text;
  });
  return { status, ...written };
}
