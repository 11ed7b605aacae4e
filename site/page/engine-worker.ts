import type { Version } from "../../interpreter/releases.js";
import type { Jobs, Output, Reply, Request } from "../common/messages.js";
import { CODECS_URL, libraryTexts, workerUrl } from "./downloads.js";

/** What a job is rejected with when its worker is stopped. */
export class Stopped extends Error {}

interface Waiter {
  resolve(result: unknown): void;
  reject(error: Error): void;
}

/** The page's end of a worker. The worker starts at the first job, and again at the first job after `stop`. */
export class EngineWorker {
  private worker: Worker | undefined = undefined;
  private readonly releasesSetUp = new Set<Version>();
  private readonly waiters = new Map<number, Waiter>();
  private lastId = 0;

  constructor(private readonly onOutput: (output: Output) => void = () => {}) {}

  ask<Job extends keyof Jobs>(job: Job, ...args: Parameters<Jobs[Job]>): Promise<Awaited<ReturnType<Jobs[Job]>>> {
    const id = ++this.lastId;
    return new Promise((resolve, reject) => {
      this.waiters.set(id, { resolve, reject });
      this.send(args[0].release, { kind: "job", id, job, args }).catch((error) => this.takeWaiter(id)?.reject(error));
    });
  }

  /** Ends the worker wherever it is. Nothing more is heard from it. */
  stop(reason: Error = new Stopped()): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.releasesSetUp.clear();
    for (const id of [...this.waiters.keys()]) this.takeWaiter(id)?.reject(reason);
  }

  private async send(release: Version, request: Request & { kind: "job" }): Promise<void> {
    const [url, texts] = await Promise.all([workerUrl(), libraryTexts(release)]);
    // The job may have been stopped during the download.
    if (!this.waiters.has(request.id)) return;
    this.worker ??= this.start(url);
    if (!this.releasesSetUp.has(release)) {
      this.worker.postMessage({ kind: "set up", release, texts, codecsUrl: CODECS_URL } satisfies Request);
      this.releasesSetUp.add(release);
    }
    this.worker.postMessage(request);
  }

  private start(url: string): Worker {
    const worker = new Worker(url);
    worker.onmessage = ({ data }: MessageEvent<Reply>): void => {
      if (worker === this.worker) this.receive(data);
    };
    worker.onerror = ({ message = "it did not start" }): void => {
      if (worker === this.worker) this.stop(new Error(`Myst failed in this browser (${message}). Try a newer one.`));
    };
    return worker;
  }

  private receive(reply: Reply): void {
    if (reply.kind === "output") this.onOutput(reply);
    else if (reply.kind === "result") this.takeWaiter(reply.id)?.resolve(reply.result);
    else this.takeWaiter(reply.id)?.reject(new Error(reply.reason));
  }

  private takeWaiter(id: number): Waiter | undefined {
    const waiter = this.waiters.get(id);
    this.waiters.delete(id);
    return waiter;
  }
}
