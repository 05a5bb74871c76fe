/** What the checkers of finished solutions build on. They share no code with the operators that they check. */
import type { Graph } from "../../graphs/graph.ts";

export function remaining(graph: Graph, solution: readonly number[]): Uint8Array {
  const remains = new Uint8Array(graph.n).fill(1);
  for (const v of solution) remains[v] = 0;
  return remains;
}

/** Whether `test` holds for every edge that the solution leaves, in each of its directions. */
export function everyEdgeLeft(
  graph: Graph,
  remains: Uint8Array,
  test: (u: number, v: number) => boolean,
): boolean {
  if (graph.loops.some((v) => remains[v])) return false;
  for (let u = 0; u < graph.n; u++) {
    if (!remains[u]) continue;
    for (let at = graph.offsets[u]; at < graph.offsets[u + 1]; at++) {
      if (remains[graph.targets[at]] && !test(u, graph.targets[at])) return false;
    }
  }
  return true;
}
