// `parallel_map`: the side that deals the elements out in batches, and the side that works on them.
import { PARENT } from "../../host/tasks.js";
import type { Runtime } from "../../runtime/runtime.js";
import type { Functor } from "../../runtime/values/functors.js";
import type { Value } from "../../runtime/values/values.js";
import type { Batch, FunctionName } from "./messages.js";
import { Packer } from "./packing.js";
import { type Switchboard, switchboardOf } from "./switchboard.js";
import type { TaskState } from "./task-state.js";
import { unpack } from "./unpacking.js";

/** A batch grows while it takes less than this, so that quick calls do not each pay for two messages. */
const BATCH_SECONDS = 0.005;

/** No batch takes more than this part of a worker's share of what is left, so that the workers end together. */
const LARGEST_SHARE = 1 / 4;

interface Worker {
  readonly task: TaskState;
  /** The index of its batch's first element, while it has a batch. */
  first: number | undefined;
  batchSize: number;
}

class ParallelMap {
  private readonly switchboard: Switchboard;
  private readonly workers: Worker[] = [];
  private readonly results: Value[];
  private dealt = 0;

  constructor(
    private readonly runtime: Runtime,
    private readonly elements: readonly Value[],
  ) {
    this.switchboard = switchboardOf(runtime);
    this.results = Array.from({ length: elements.length });
  }

  run(callee: FunctionName, workerCount: number): Value[] {
    const { switchboard, workers, results } = this;
    const job = switchboard.jobFor(callee, undefined);
    while (workers.length < Math.min(workerCount, results.length)) {
      workers.push({ task: switchboard.start(job), first: undefined, batchSize: 1 });
    }
    for (const worker of workers) this.deal(worker);
    for (let awaited = this.awaited(); awaited.length > 0; awaited = this.awaited()) {
      switchboard.waitUntil(() => awaited.some(({ task }) => task.answer !== undefined || task.result !== undefined));
      for (const worker of awaited) if (worker.task.answer) this.collect(worker);
    }
    this.firstFailed()?.task.outcome(this.runtime);
    switchboard.waitUntil(() => workers.every(({ task }) => task.result !== undefined));
    for (const { task } of workers) task.outcome(this.runtime);
    return results;
  }

  stop(): undefined {
    const tasks = this.workers.map(({ task }) => task);
    this.switchboard.cancel(tasks);
    for (const task of tasks) this.switchboard.unheeded.delete(task);
  }

  /** The workers that have a batch, those with earlier elements first. */
  private busy(): Worker[] {
    return this.workers.filter(({ first }) => first !== undefined).sort((a, b) => Number(a.first) - Number(b.first));
  }

  private firstFailed(): Worker | undefined {
    return this.busy().find(({ task }) => task.result !== undefined);
  }

  /** After an error only the elements before it matter, since one of them may fail too. */
  private awaited(): Worker[] {
    const busy = this.busy();
    const failed = this.firstFailed();
    return failed ? busy.slice(0, busy.indexOf(failed)) : busy;
  }

  private deal(worker: Worker): void {
    const left = this.results.length - this.dealt;
    const size = Math.min(worker.batchSize, Math.ceil((left / this.workers.length) * LARGEST_SHARE));
    const packer = new Packer(this.runtime);
    for (let index = this.dealt; index < this.dealt + size; index++) {
      // What a call does to its argument must not depend on which others share its batch.
      packer.forget();
      packer.addOrRaise(this.elements[index], "an element for parallel_map");
    }
    this.switchboard.send(worker.task.number, { kind: "batch", elements: packer.finish() });
    worker.first = size > 0 ? this.dealt : undefined;
    worker.batchSize = size;
    this.dealt += size;
  }

  private collect(worker: Worker): void {
    const { task, first, batchSize } = worker;
    const { values, seconds } = task.answer as NonNullable<TaskState["answer"]>;
    task.answer = undefined;
    worker.first = undefined;
    worker.batchSize = seconds < BATCH_SECONDS ? batchSize * 2 : Math.ceil((batchSize * BATCH_SECONDS) / seconds);
    if (this.firstFailed() === undefined) this.deal(worker);
    for (const [index, value] of unpack(this.runtime, values).entries()) this.results[Number(first) + index] = value;
  }
}

export function parallelMap(
  runtime: Runtime,
  callee: FunctionName,
  elements: readonly Value[],
  workerCount: number,
): Value[] {
  if (elements.length === 0) return [];
  const mapping = new ParallelMap(runtime, elements);
  return runtime.ensures.protect(
    () => mapping.run(callee, workerCount),
    () => mapping.stop(),
  );
}

/** The work of one worker. An error ends it. */
export function serveBatches(runtime: Runtime, callee: Functor): undefined {
  const switchboard = switchboardOf(runtime);
  const { clock } = runtime.host;
  for (;;) {
    switchboard.waitUntil(() => switchboard.batch !== undefined);
    const { elements } = switchboard.batch as Batch;
    switchboard.batch = undefined;
    if (elements.roots.length === 0) return;
    const start = clock.monotonicSeconds();
    const packer = new Packer(runtime);
    for (const element of unpack(runtime, elements)) {
      const result = runtime.callBlock(callee, runtime.kernel, element);
      packer.forget();
      packer.addOrRaise(result, "a result of parallel_map");
    }
    const seconds = clock.monotonicSeconds() - start;
    switchboard.send(PARENT, { kind: "results", values: packer.finish(), seconds });
  }
}
