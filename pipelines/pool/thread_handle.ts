import { SHARE_ENV, Worker } from "node:worker_threads";
import { InputError, messageOf } from "../../graphs/input_error.ts";
import { requireDeno } from "../disk/runtime.ts";
import { describeRun } from "../spec/plan.ts";
import type { Batch } from "./batch.ts";
import type { AnyJob } from "./job.ts";
import { type Reply, type Request, WORKER_URL, type WorkerSetup } from "./worker.ts";

/** A run that threw or took its worker down. The message names the run. */
class RunError extends Error {
  override name = "RunError";
}

export interface RunInHand {
  description: string;
  seconds: number;
}

interface Pending {
  job: AnyJob;
  onBatch: (batch: Batch) => void;
}

/** One thread of the pool, which does the jobs that it is sent in order. */
export class PoolWorker {
  #thread: Worker;
  #pending: Pending[] = [];
  #lastInstance?: AnyJob["instance"];
  #currentRun = new Float64Array(new SharedArrayBuffer(16));
  #onFailure: (error: Error) => void;

  constructor(modules: readonly string[], onFailure: (error: Error) => void) {
    requireDeno();
    const workerData: WorkerSetup = {
      role: "jump-repair pool",
      modules,
      currentRun: this.#currentRun,
    };
    this.#onFailure = onFailure;
    // Copying the environment would make Deno ask for access to all of it.
    this.#thread = new Worker(new URL(WORKER_URL), { workerData, env: SHARE_ENV })
      .on("message", (reply: Reply) => this.#receive(reply))
      .on("error", (error: unknown) => this.fail(messageOf(error)))
      .on("exit", () => this.fail("its worker died"));
  }

  get load(): number {
    return this.#pending.length;
  }

  send(job: AnyJob, onBatch: Pending["onBatch"]): void {
    const instance = job.instance === this.#lastInstance ? undefined : job.instance;
    this.#lastInstance = job.instance;
    this.#pending.push({ job, onBatch });
    this.#thread.postMessage({ ...job, instance } satisfies Request);
  }

  async close(): Promise<void> {
    this.#onFailure = () => {};
    await this.#thread.terminate();
  }

  #receive({ batch, failure }: Reply): void {
    const { job, onBatch } = this.#pending.shift()!;
    if (batch) onBatch(batch);
    if (failure?.isInputError && !batch) this.#onFailure(new InputError(failure.message));
    else if (failure) this.fail(failure.message, job);
  }

  #describe(job: AnyJob): string {
    const [current] = this.#currentRun;
    return describeRun({
      experiment: job.experiment,
      instance: job.instance.name,
      algorithm: job.label,
      run: job.runs.includes(current) ? current : job.runs[0],
    });
  }

  runInHand(): RunInHand | undefined {
    const [, started] = this.#currentRun, job = this.#pending[0]?.job;
    if (!job || started === 0) return undefined;
    return { description: this.#describe(job), seconds: (Date.now() - started) / 1000 };
  }

  fail(cause: string, job: AnyJob | undefined = this.#pending[0]?.job): void {
    const where = job && this.#describe(job);
    const reason = cause.split("\n")[0].replace(/\.$/, "");
    this.#onFailure(new RunError(`Stopped ${where ? `in ${where}` : "between runs"}: ${reason}.`));
  }
}
