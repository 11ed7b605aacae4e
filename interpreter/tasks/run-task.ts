// Runs one task in a VM of its own, on the task's thread.
import { type Ending, Engine } from "../engine.js";
import type { Host } from "../host/host.js";
import type { LoaderOptions } from "../loader/file-loader.js";
import { libraryFrom, type PrecompiledFiles } from "../loader/library.js";
import type { ProgramRecord } from "../loader/program-record.js";
import { restoreConstants } from "../native/tasks/constants.js";
import { findFunction } from "../native/tasks/functions.js";
import type { Job, Raised, TaskResult } from "../native/tasks/messages.js";
import { pack } from "../native/tasks/packing.js";
import { serveBatches } from "../native/tasks/parallel-map.js";
import { switchboardOf } from "../native/tasks/switchboard.js";
import { unpack } from "../native/tasks/unpacking.js";
import { usesColor } from "../report/color.js";
import { hintsForFailure, renderUncaught } from "../report/uncaught.js";
import { Failure } from "../runtime/errors/signals.js";
import { traceOf } from "../runtime/errors/stack.js";
import type { Runtime } from "../runtime/runtime.js";
import type { Outcome } from "../runtime/values/values.js";
import { TaskLoader } from "./task-loader.js";

/** An error that cannot be copied is replaced by one that says so, and what it was. */
function packError(runtime: Runtime, failure: Failure): Raised["error"] {
  try {
    return pack(runtime, [failure.value], `the task's error (${runtime.stringifier.describe(failure.value)})`);
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    return pack(runtime, [error.value], "an error");
  }
}

function resultOfFailure(engine: Engine, failure: Failure): TaskResult {
  const { runtime, host } = engine;
  let result: TaskResult = { kind: "stopped", reason: `raised ${runtime.typeName(failure.value)}` };
  // The error's `to_s` may do anything.
  engine.attempt(() => {
    result = {
      kind: "raised",
      error: packError(runtime, failure),
      trace: traceOf(failure.first ?? failure, runtime.units).map(({ file: _file, ...line }) => line),
      isOutputBroken: host.stdout.isBroken === true,
      hints: hintsForFailure(runtime, failure),
      report: renderUncaught(runtime, failure, { color: usesColor(host, host.stderr) }),
    };
    return undefined;
  });
  return result;
}

function resultOf(engine: Engine, ending: Exclude<Ending, { kind: "value" }>): TaskResult {
  if (ending.kind === "uncaught") return resultOfFailure(engine, ending.failure);
  if (ending.kind === "exit") return { kind: "stopped", reason: `called exit(${ending.status})` };
  return { kind: "stopped", reason: `could not load a file: ${ending.diagnostics[0].message}` };
}

function work({ runtime }: Engine, job: Job): Outcome {
  const callee = findFunction(runtime, job.callee);
  if (job.args === undefined) return serveBatches(runtime, callee);
  return callee.spread(runtime.kernel, unpack(runtime, job.args), undefined);
}

/** `precompiled` is the stdlib that the interpreter's script carries, if it has one. */
export function runTask(host: Host, given: unknown, precompiled?: PrecompiledFiles): TaskResult {
  const job = given as Job;
  const { version, isStrict, programArguments, constants } = job;
  const record = job.program as ProgramRecord;
  const library = libraryFrom(record.library, host, version, precompiled);
  const createLoader = (options: LoaderOptions): TaskLoader => new TaskLoader(options, record);
  const engine = new Engine({ version, library, host, isStrict, programArguments, createLoader });
  const { runtime } = engine;
  switchboardOf(runtime).isTask = true;
  let value = pack(runtime, [undefined], "nil");
  const ending = engine.conclude(
    engine.attempt(() => {
      engine.loadPrelude();
      (engine.loader as TaskLoader).runDefinitions(runtime, constants.aliases);
      restoreConstants(runtime, constants);
      value = pack(runtime, [runtime.signals.valueOrThrow(work(engine, job))], "the task's result");
      return undefined;
    }),
  );
  if (ending.kind !== "value") return resultOf(engine, ending);
  const loss = host.lostOutput();
  return loss === undefined ? { kind: "returned", value } : { kind: "stopped", reason: `lost output. ${loss}` };
}
