import type { GraphRuns } from "./cells.ts";
import type { Summary } from "./summary.ts";

/** The paper's mark of a trapped run. An untrapped one on these graphs takes a few hundred. */
export const TRAPPED_FROM = 1e6;

/** With a smaller budget, the runs that ran out of it count. */
export function trappedRuns({ iterations }: GraphRuns, { budget }: Summary): number {
  return iterations.filter((time) => time >= Math.min(TRAPPED_FROM, budget)).length;
}

/** How many of a cell's graphs trapped at least one run. */
export function trappingGraphs(cell: Summary): number {
  return cell.graphs.filter((graph) => trappedRuns(graph, cell) > 0).length;
}

export function isPlainEaOnPlanted({ standard, family }: Summary): boolean {
  return standard === "ea" && family === "planted";
}
