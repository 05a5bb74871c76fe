import type { Graph } from "../../../graphs/graph.ts";
import { everyEdgeLeft, remaining } from "../remaining_graph.ts";

/** A tournament has no cycle exactly when every arc leads to a vertex with fewer wins. */
export function isFeedbackVertexSet(graph: Graph, solution: readonly number[]): boolean {
  const remains = remaining(graph, solution);
  const wins = new Int32Array(graph.n);
  everyEdgeLeft(graph, remains, (winner) => ++wins[winner] > 0);
  return everyEdgeLeft(graph, remains, (winner, loser) => wins[winner] > wins[loser]);
}
