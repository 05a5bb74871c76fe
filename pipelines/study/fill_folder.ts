import { resolve } from "node:path";
import { withLock } from "../disk/folder_lock.ts";
import { type AnyJob, jobsOf } from "../pool/job.ts";
import type { PoolOptions } from "../pool/pool.ts";
import type { Row } from "../row.ts";
import { rowsOf } from "../run_jobs.ts";
import { named } from "../spec/catalogue.ts";
import { fileFamily, locatedSettings, readGraphFile } from "../spec/file_family.ts";
import { settle } from "../spec/instance.ts";
import { type Plan, recipes, runsOf, type Series, type Shard } from "../spec/plan.ts";
import type { Study } from "../spec/spec.ts";
import { type Manifest, newManifest } from "../store/manifest.ts";
import { clearResults, ResultFolder } from "../store/result_folder.ts";
import { type Sink, tee } from "../tee.ts";

const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

export interface RunOptions {
  out: string;
  shard?: Shard;
  force?: boolean;
  workers?: number;
  /** Is called when the runs start, with how many are kept and how many are to do. */
  onStart?: (kept: number, left: number) => { sinks: Sink<Row>[]; signal?: AbortSignal };
  /** Is called under the folder's lock once every run is on disk. */
  onFinish?: (manifest: Manifest) => unknown;
}

/** Reads the study's graph files, so that a bad one is refused before anything runs. */
export function checkGraphFiles(study: Study, onWarning: (message: string) => void): void {
  for (const experiment of study.spec.experiments) {
    if (experiment.instances.family !== fileFamily.name) continue;
    const problem = named("problem", study.catalogue.problems, experiment.problem);
    for (const { name, parameters } of recipes(experiment.instances, 0, study.folder)) {
      const { path } = locatedSettings(parameters, study.folder, problem);
      const { k, format } = parameters as { k?: number; format?: string };
      const options = { format, tournament: problem.directed ?? false, onWarning };
      const { graph } = readGraphFile(String(path), options);
      const { lowerBound } = settle({ name, graph, k }, problem);
      if (k !== undefined && k < lowerBound) {
        onWarning(`${path} has no solution of size ${k}: at least ${lowerBound} are needed.`);
      }
    }
  }
}

/**
 * The rows of those runs of a plan that `runsFor` picks, as they are done: rows that waited for
 * their turn would be lost in a crash.
 */
export function studyRows(
  study: Study,
  plan: Plan,
  runsFor: (series: Series) => Iterable<number>,
  options: PoolOptions,
): AsyncGenerator<Row> {
  function* jobs(): Generator<AnyJob> {
    for (const series of spreadOut(plan)) yield* jobsOf(study.spec, series, runsFor(series));
  }
  return rowsOf(jobs(), { ...options, modules: modulePaths(study), ordered: false });
}

/** Takes the graphs evenly from all over the study, so that the pace so far tells the time left. */
function spreadOut({ series }: Plan): Series[] {
  const byGraph = [...Map.groupBy(series, ({ recipe }) => recipe).values()];
  return byGraph.map((own, i) => ({ own, turn: i * GOLDEN_RATIO % 1 }))
    .sort((a, b) => a.turn - b.turn)
    .flatMap(({ own }) => own);
}

export function modulePaths({ spec, folder }: Study): string[] {
  return spec.modules.map((path) => resolve(folder, path));
}

/** Makes the runs that the folder lacks. */
export function runStudy(study: Study, options: RunOptions): Promise<Manifest> {
  const { out, shard, workers } = options;
  const started = newManifest(study, out, shard);
  return withLock(out, async () => {
    if (options.force) clearResults(out);
    const folder = new ResultFolder(out, started, study.folder);
    let manifest: Manifest;
    try {
      const missing = (series: Series): IteratorObject<number> =>
        runsOf(series, shard).filter((run) => !folder.has(series, run));
      let left = 0;
      for (const series of folder.plan.series) for (const _ of missing(series)) left++;
      const { sinks = [], signal } = options.onStart?.(folder.count, left) ?? {};
      const rows = studyRows(study, folder.plan, missing, { workers, signal });
      await tee(rows, folder, ...sinks);
      manifest = folder.finish();
    } finally {
      folder.release();
    }
    await options.onFinish?.(manifest);
    return manifest;
  });
}
