import type { Graph } from "../../../graphs/graph.ts";
import { everyEdgeLeft, remaining } from "../remaining_graph.ts";

/** A graph is bipartite exactly when no vertex is connected to its twin in the double cover. */
export function isOddCycleTransversal(graph: Graph, solution: readonly number[]): boolean {
  const parent = new Int32Array(2 * graph.n).map((_, i) => i);
  const root = (i: number): number => {
    while (parent[i] !== i) i = parent[i] = parent[parent[i]];
    return i;
  };
  return everyEdgeLeft(graph, remaining(graph, solution), (u, v) => {
    if (root(2 * u) === root(2 * v)) return false;
    parent[root(2 * u)] = root(2 * v + 1);
    parent[root(2 * u + 1)] = root(2 * v);
    return true;
  });
}
