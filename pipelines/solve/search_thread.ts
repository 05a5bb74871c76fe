/** The search of `solve`, in a thread that can be stopped at any moment. */
import { isMainThread, parentPort, workerData } from "node:worker_threads";
import type { Graph } from "../../graphs/graph.ts";
import { named } from "../../graphs/suggestion.ts";
import { minimise, type Standing } from "../../solvers/minimise/minimise.ts";
import { Random } from "../../solvers/random.ts";
import { loadCatalogue } from "../spec/catalogue.ts";

/** Packaging renames this file, so only the file itself knows where it is. */
export const SOLVE_WORKER_URL: string = import.meta.url;

export interface SolveSetup {
  role: "jump-repair solve";
  graph: Graph;
  problem: string;
  algorithm: string;
  k?: number;
  seed: number;
  modules: readonly string[];
}

async function search({ graph, problem, algorithm, k, seed, modules }: SolveSetup): Promise<void> {
  const { problems, algorithms } = await loadCatalogue(modules);
  const standings = minimise(
    named("problem", problems, problem),
    graph,
    named("algorithm", algorithms, algorithm),
    new Random(seed, "solve"),
    k,
  );
  let sent: Standing["solution"];
  for (const { solution, ...counts } of standings) {
    parentPort!.postMessage(solution === sent ? counts : { ...counts, solution });
    sent = solution;
  }
  parentPort!.postMessage("done");
}

if (!isMainThread && workerData?.role === "jump-repair solve") {
  search(workerData).catch((error) => parentPort!.postMessage(new Error(String(error?.message))));
}
