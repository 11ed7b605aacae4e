// The keeper's part that holds child processes. It runs on the keeper's thread, from its text.
import type { ChildProcess } from "node:child_process";
import type { ChildOperations } from "./protocol.js";

interface Output {
  readonly chunks: Buffer[];
  size: number;
  hasEnded: boolean;
}

interface KeptChild {
  readonly process: ChildProcess;
  readonly stdout: Output;
  readonly stderr: Output;
  status: number | undefined;
  readonly treeKiller: readonly string[] | undefined;
  /** The signal that the tree killer stood in for. */
  endedBy?: number;
  wasSignalled?: boolean;
  /** Each is called whenever something happens to the child. While there is one, all its output is collected. */
  readonly watchers: Set<() => void>;
}

export interface KeptChildren {
  readonly operations: ChildOperations;
  terminateAll(): Promise<unknown>;
  releaseAll(): void;
}

/**
 * Returns the children of one client. Even one that we wait for is held up once `floodMegabytes` of a stream are unread,
 * or it could fill the memory in seconds. No String could hold more than the default.
 */
export function keepChildren(floodMegabytes = 512): KeptChildren {
  /** A child that nobody attends to is held up once it has written this much. */
  const MOST_UNREAD_BYTES = 16 << 20;
  const KILL_DELAY_MILLISECONDS = 1000;
  /** The end of a child's pipes follows its exit at once, unless it has left them to a child of its own. */
  const PIPE_DELAY_MILLISECONDS = 20;
  const LONGEST_TIMER_MILLISECONDS = 2 ** 31 - 1;
  const SIGNAL_STATUS_BASE = 128;
  const TERM = 15;
  const STREAMS = ["stdout", "stderr"] as const;
  const children = new Map<number, KeptChild>();
  let lastNumber = 0;

  const childAt = (number: number): KeptChild => children.get(number) as KeptChild;
  const hasExited = (child: KeptChild): boolean => child.status !== undefined;
  const isOver = (child: KeptChild): boolean => hasExited(child) && STREAMS.every((name) => child[name].hasEnded);
  const isFull = (output: Output): boolean => output.size > floodMegabytes * 2 ** 20;

  function notify(child: KeptChild): void {
    for (const watcher of child.watchers) watcher();
  }

  /** Collects output until the condition holds or the time is up, and gives whether it holds. */
  function until(child: KeptChild, holds: () => boolean, milliseconds = Number.POSITIVE_INFINITY): Promise<boolean> {
    if (holds()) return Promise.resolve(true);
    return new Promise((resolve) => {
      const settle = (): void => {
        clearTimeout(timer);
        child.watchers.delete(watcher);
        resolve(holds());
      };
      const watcher = (): void => void (holds() && settle());
      const timer = milliseconds > LONGEST_TIMER_MILLISECONDS ? undefined : setTimeout(settle, milliseconds);
      child.watchers.add(watcher);
      for (const name of STREAMS) if (!isFull(child[name])) child.process[name]?.resume();
    });
  }

  /** Like `until`, but fails if the child is held up by its output, since the wait might then never end. */
  async function attend(child: KeptChild, holds: () => boolean, milliseconds?: number): Promise<boolean> {
    const fullStream = (): string | undefined => STREAMS.find((name) => isFull(child[name]));
    await until(child, () => holds() || fullStream() !== undefined, milliseconds);
    if (holds() || fullStream() === undefined || milliseconds === 0) return holds();
    const message = `The child has written over ${floodMegabytes} MB to its ${fullStream()}, and nothing has read it`;
    throw Object.assign(new Error(message), { code: "EFLOOD" });
  }

  function collect(child: KeptChild, name: "stdout" | "stderr"): void {
    const stream = child.process[name];
    const output = child[name];
    output.hasEnded = !stream;
    stream?.on("error", () => {});
    stream?.on("data", (chunk: Buffer) => {
      output.chunks.push(chunk);
      output.size += chunk.length;
      if (isFull(output) || (output.size > MOST_UNREAD_BYTES && child.watchers.size === 0)) stream.pause();
      notify(child);
    });
    stream?.on("close", () => {
      output.hasEnded = true;
      notify(child);
    });
  }

  function take(output: Output): Uint8Array {
    output.size = 0;
    return Buffer.concat(output.chunks.splice(0));
  }

  /** The child's id cannot go to another process meanwhile, since Node holds the child until this thread is free. */
  function sendSignal(child: KeptChild, signal: number): void {
    child.wasSignalled = true;
    if (child.treeKiller && !hasExited(child)) {
      const [program, ...words] = child.treeKiller;
      const { spawnSync } = process.getBuiltinModule("node:child_process");
      const { status } = spawnSync(program, [...words, `${child.process.pid}`], { stdio: "ignore", windowsHide: true });
      if (status === 0 || child.process.kill("SIGKILL")) child.endedBy ??= signal;
    } else child.process.kill(signal);
  }

  async function terminate(child: KeptChild): Promise<void> {
    sendSignal(child, TERM);
    if (await until(child, () => hasExited(child), KILL_DELAY_MILLISECONDS)) return;
    child.process.kill("SIGKILL");
    await until(child, () => hasExited(child), KILL_DELAY_MILLISECONDS);
  }

  function release(number: number): void {
    for (const stream of children.get(number)?.process.stdio ?? []) stream?.destroy();
    children.delete(number);
  }

  const operations: ChildOperations = {
    spawn(command, args, options) {
      const started = process.getBuiltinModule("node:child_process").spawn(command, args, options);
      const failure = new Promise<never>((_, reject) => started.on("error", reject));
      if (started.pid === undefined) return failure;
      failure.catch(() => {});
      const output = (): Output => ({ chunks: [], size: 0, hasEnded: false });
      const watchers = new Set<() => void>();
      const child: KeptChild = {
        process: started,
        stdout: output(),
        stderr: output(),
        status: undefined,
        watchers,
        treeKiller: options.treeKiller,
      };
      for (const name of STREAMS) collect(child, name);
      started.stdin?.on("error", () => {});
      started.on("exit", (status, signal) => {
        const signalNumber = signal ? process.getBuiltinModule("node:os").constants.signals[signal] : 0;
        child.status = child.endedBy
          ? SIGNAL_STATUS_BASE + child.endedBy
          : (status ?? SIGNAL_STATUS_BASE + signalNumber);
        notify(child);
      });
      children.set(++lastNumber, child);
      return Promise.resolve([lastNumber, started.pid]);
    },
    async read(number, name) {
      const child = childAt(number);
      await attend(child, () => child[name].size > 0 || child[name].hasEnded);
      return take(child[name]);
    },
    async write(number, bytes) {
      const child = childAt(number);
      let isWritten: boolean | undefined;
      child.process.stdin?.write(bytes, (error) => {
        isWritten = !error;
        notify(child);
      });
      await attend(child, () => isWritten !== undefined);
      if (!isWritten) throw Object.assign(new Error("Broken pipe"), { code: "EPIPE" });
    },
    endInput: (number, bytes) => void children.get(number)?.process.stdin?.end(bytes),
    closeOutput(number, name) {
      const child = children.get(number);
      child?.process[name]?.destroy();
      if (child) Object.assign(child[name], { chunks: [], size: 0 });
    },
    kill: (number, signal) => void (children.has(number) && sendSignal(childAt(number), signal)),
    async wait(number, milliseconds, needsAllOutput) {
      const child = childAt(number);
      const hadExited = hasExited(child);
      // A signal ends even a child that is held up.
      const wait = child.wasSignalled ? until : attend;
      if (!(await wait(child, () => (needsAllOutput ? isOver(child) : hasExited(child)), milliseconds))) return;
      if (!hadExited) await until(child, () => isOver(child), PIPE_DELAY_MILLISECONDS);
      const rest = isOver(child) ? { stdout: take(child.stdout), stderr: take(child.stderr) } : undefined;
      if (rest) release(number);
      return { status: child.status as number, rest };
    },
    terminate: async (number) => (children.has(number) ? terminate(childAt(number)) : undefined),
    release,
  };

  return {
    operations,
    terminateAll: () => Promise.all([...children.values()].map(terminate)),
    releaseAll: () => [...children.keys()].forEach(release),
  };
}
