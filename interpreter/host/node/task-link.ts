// Starts tasks, by way of the keeper.
import { systemError } from "../errors.js";
import type { Host, OutputStream } from "../host.js";
import type { TaskEvent, TaskLink } from "../tasks.js";
import { type Line, lineOfTask, openLine } from "./keeper/line.js";
import type { OutputSetting, TaskScript } from "./keeper/protocol.js";
import { reserveDescriptors } from "./open-files.js";
import { startSharingOutput, stopSharingOutput } from "./output-turns.js";

let findScript: (() => TaskScript | undefined) | undefined;
let keeperHasScript = false;

/**
 * Says where a task's thread gets the interpreter. Only an entry knows that. The script must export `serveTasks`, which
 * is called with its `precompiled`.
 */
export function offerTaskScript(find: () => TaskScript | undefined): void {
  findScript = find;
}

function scriptForKeeper(): TaskScript | undefined {
  if (keeperHasScript || lineOfTask()) return undefined;
  const script = findScript?.();
  if (script === undefined) throw systemError("ENOSYS", "This copy of Myst has no script for a thread to load");
  return script;
}

const settingOf = ({ descriptor, isTerminal }: OutputStream): OutputSetting => ({ descriptor, isTerminal });

export class NodeTaskLink implements TaskLink {
  private readonly line: Line = lineOfTask() ?? openLine();
  private readonly running = new Set<number>();
  private lastNumber = 0;

  start(job: unknown, host: Host): number {
    const assignment = {
      job,
      environment: host.environment,
      processEnvironment: { ...process.env },
      stdout: settingOf(host.stdout),
      stderr: settingOf(host.stderr),
    };
    const number = ++this.lastNumber;
    reserveDescriptors();
    this.line.tell("start", number, assignment, scriptForKeeper());
    keeperHasScript = true;
    this.running.add(number);
    startSharingOutput(this, this.line.outputLock);
    return number;
  }

  send(to: number, message: unknown): void {
    this.line.tell("send", to, message);
  }

  cancel(tasks: readonly number[]): void {
    this.line.call("cancel", tasks);
    for (const task of tasks) this.noteEnd(task);
  }

  nextEvent(seconds: number): TaskEvent | undefined {
    const event = this.line.nextEvent(seconds * 1000);
    if (event?.kind === "finished" || event?.kind === "lost") this.noteEnd(event.from);
    return event;
  }

  takeFailure(): undefined {
    return undefined;
  }

  close(): void {
    if (this.running.size > 0) this.cancel([...this.running]);
    if (this.line !== lineOfTask()) this.line.close();
  }

  private noteEnd(task: number): void {
    this.running.delete(task);
    if (this.running.size === 0) stopSharingOutput(this);
  }
}
