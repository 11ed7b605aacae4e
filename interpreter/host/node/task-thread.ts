// The life of a task's thread: it makes a host for each job that the keeper gives it.
import type { OutputStream } from "../host.js";
import { MemoryInput } from "../memory-streams.js";
import { StreamHost } from "../stream-host.js";
import type { System } from "../system.js";
import type { TaskRunner } from "../tasks.js";
import { decodeUtf8, encodeUtf8 } from "../utf8.js";
import { Line, setLineOfTask } from "./keeper/line.js";
import type { OutputSetting, TaskStart } from "./keeper/protocol.js";
import { OS } from "./operating-system.js";
import { startSharingOutput, stopSharingOutput } from "./output-turns.js";
import { unbufferedOutput } from "./standard-streams.js";
import { NODE_SYSTEM } from "./system.js";

/** Holds text back until its line is complete, so that no other thread's output can come in the middle of it. */
class WholeLines implements OutputStream {
  readonly descriptor: number | undefined;
  readonly isTerminal: boolean;
  private readonly target: Pick<OutputStream, "write" | "isBroken" | "takeFailure">;
  private openLine = "";

  constructor({ descriptor, isTerminal }: OutputSetting, passOn: (text: string) => void) {
    this.descriptor = descriptor;
    this.isTerminal = isTerminal;
    this.target = descriptor === undefined ? { write: passOn } : unbufferedOutput(descriptor);
  }

  get isBroken(): boolean | undefined {
    return this.target.isBroken;
  }

  write(text: string): void {
    const end = text.lastIndexOf("\n") + 1;
    if (end > 0) this.target.write(this.openLine + text.slice(0, end));
    this.openLine = end > 0 ? text.slice(end) : this.openLine + text;
  }

  takeFailure(): Error | undefined {
    return this.target.takeFailure?.();
  }

  finish(): void {
    if (this.openLine !== "") this.target.write(this.openLine);
  }
}

/** The keeper makes the temporary folders, so that it can remove them whenever the task is stopped. */
function systemFor(line: Line): System {
  const createUniqueFolder = (prefix: string): string => decodeUtf8(line.call("makeFolder", encodeUtf8(prefix)));
  return { ...NODE_SYSTEM, files: { ...NODE_SYSTEM.files, createUniqueFolder } };
}

function runAssignment({ assignment, outputLock, ...connection }: TaskStart, run: TaskRunner): void {
  const line = new Line(connection, outputLock);
  setLineOfTask(line);
  startSharingOutput(line, outputLock);
  for (const name of Object.keys(process.env)) delete process.env[name];
  Object.assign(process.env, assignment.processEnvironment);
  const stdout = new WholeLines(assignment.stdout, (text) => line.tell("print", "stdout", text));
  const stderr = new WholeLines(assignment.stderr, (text) => line.tell("print", "stderr", text));
  const streams = { stdin: new MemoryInput(), stdout, stderr };
  const host = new StreamHost(systemFor(line), streams, () => OS.environmentOf(assignment.environment));
  const result = run(host, assignment.job);
  host.close();
  stdout.finish();
  stderr.finish();
  stopSharingOutput(line);
  line.tell("finish", result);
}

export function serveAssignments(run: TaskRunner): void {
  const { parentPort } = process.getBuiltinModule("node:worker_threads");
  parentPort?.on("message", (start: TaskStart) => runAssignment(start, run));
}
