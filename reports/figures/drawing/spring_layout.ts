import { forceLink, forceManyBody, forceSimulation, forceX, forceY } from "d3-force";
import { edges, type Graph, vertices } from "../../../graphs/graph.ts";
import type { Place } from "./graph_drawing.ts";

/** Larger graphs are a blot, and take long to lay out. */
export const MAX_DRAWN_VERTICES = 300;

/** The simulation has a fixed seed of its own, so the drawing is repeatable. */
export function springLayout(graph: Graph): Place[] {
  const nodes = vertices(graph).map((index) => ({ index, x: NaN, y: NaN }));
  forceSimulation(nodes)
    .force("link", forceLink([...edges(graph)].map(([source, target]) => ({ source, target }))))
    .force("charge", forceManyBody().strength(-150))
    .force("x", forceX().strength(0.15))
    .force("y", forceY().strength(0.15))
    .stop()
    .tick(300);
  return nodes.map(({ x, y }) => ({ x, y }));
}
