/** The search of `solve`, in a thread that can be stopped at any moment. */
import { isMainThread, parentPort, workerData } from "node:worker_threads";
import type { Graph } from "../../graphs/graph.ts";
import { named } from "../../graphs/suggestion.ts";
import { minimise, type Standing } from "../../solvers/minimise/minimise.ts";
import { Random } from "../../solvers/random.ts";
import { loadCatalogue } from "../spec/catalogue.ts";
import { searchNamed } from "./searches.ts";

/** Packaging renames this file, so only the file itself knows where it is. */
export const SOLVE_WORKER_URL: string = import.meta.url;

export interface SolveSetup {
  role: "jump-repair solve";
  graph: Graph;
  problem: string;
  algorithm?: string;
  k?: number;
  seed: number;
  modules: readonly string[];
  /** Becomes 1 when the search is to end. Terminating a thread does not break into its loop at once. */
  stopped: Int32Array;
}

async function search(setup: SolveSetup): Promise<void> {
  const { graph, problem, algorithm, k, seed, modules, stopped } = setup;
  const catalogue = await loadCatalogue(modules);
  const standings = minimise(
    named("problem", catalogue.problems, problem),
    graph,
    searchNamed(catalogue, algorithm, problem),
    new Random(seed, "solve"),
    k,
  );
  let sent: Standing["solution"];
  for (const { solution, ...counts } of standings) {
    if (Atomics.load(stopped, 0)) return;
    parentPort!.postMessage(solution === sent ? counts : { ...counts, solution });
    sent = solution;
  }
  parentPort!.postMessage("done");
}

if (!isMainThread && workerData?.role === "jump-repair solve") {
  search(workerData).catch((error) => parentPort!.postMessage(new Error(String(error?.message))));
}
