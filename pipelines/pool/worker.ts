/** What a worker of the pool does. */
import { isMainThread, parentPort, workerData } from "node:worker_threads";
import { InputError, messageOf } from "../../graphs/input_error.ts";
import { type Catalogue, loadCatalogue, placeIn } from "../spec/catalogue.ts";
import { type Batch, pack } from "./batch.ts";
import type { AnyJob } from "./job.ts";
import { JobRunner } from "./job_runner.ts";

/** Packaging renames this file, so only the file itself knows where it is. */
export const WORKER_URL: string = import.meta.url;

/** After this long a worker hands back the rest of a job, so that others can share it. */
const SLICE_MILLISECONDS = 100;

export interface WorkerSetup {
  role: "jump-repair pool";
  modules: readonly string[];
  /** The number of the run under way and when it began, or 0. The pool can read them at any time. */
  currentRun: Float64Array;
}

/** Without `instance`, the job is on the previous job's. */
export type Request = Omit<AnyJob, "instance"> & Partial<AnyJob>;

export interface Reply {
  batch?: Batch;
  failure?: { message: string; isInputError: boolean };
}

function serve({ modules, currentRun }: WorkerSetup): void {
  const loading = loadCatalogue(modules);
  let runner: JobRunner | undefined, instance: AnyJob["instance"], hasFailed = false;

  function work(job: Request, catalogue: Catalogue, reply: Reply): void {
    instance = job.instance ?? instance;
    runner = new JobRunner({ ...job, instance }, catalogue, runner);
    const { graph: { n, m }, k, optimum } = runner.instance, { engine } = runner.solver;
    const measures: number[] = [], traces: Batch["traces"] = [];
    const start = performance.now(), deadline = (currentRun[1] = Date.now()) + SLICE_MILLISECONDS;
    try {
      for (const run of job.runs) {
        currentRun[0] = run;
        const outcome = runner.run(run);
        pack(outcome, measures);
        if (outcome.trace) traces.push(outcome.trace);
        if ((currentRun[1] = Date.now()) > deadline) break;
      }
    } finally {
      const seconds = (performance.now() - start) / 1000;
      const results = { measures: new Float64Array(measures), traces, seconds };
      reply.batch = { n, m, k, optimum, engine, warnings: runner.solver.warnings(), ...results };
    }
  }

  // A failure to load is reported with the first job.
  loading.catch(() => {});
  parentPort!.on("message", async (request: Request) => {
    const reply: Reply = {};
    try {
      const catalogue = await loading;
      if (hasFailed) return;
      currentRun.set([request.runs[0], Date.now()]);
      work(request, catalogue, reply);
    } catch (error) {
      hasFailed = true;
      const place = placeIn(modules, error), message = messageOf(error);
      // What a user's module caused needs the run's name too.
      reply.failure = place
        ? { message: `${place}: ${message}`, isInputError: false }
        : { message, isInputError: error instanceof InputError };
    }
    currentRun[1] = 0;
    parentPort!.postMessage(reply);
  });
}

if (!isMainThread && workerData?.role === "jump-repair pool") serve(workerData);
