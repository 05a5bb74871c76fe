import type { Graph } from "../../../graphs/graph.ts";
import { everyEdgeLeft, remaining } from "../remaining_graph.ts";

export function isVertexCover(graph: Graph, solution: readonly number[]): boolean {
  return everyEdgeLeft(graph, remaining(graph, solution), () => false);
}
