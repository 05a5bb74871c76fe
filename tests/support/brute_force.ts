/** The problems by their definitions, on bit masks. `free` is what a solution leaves. */
import { range } from "d3-array";
import { size } from "./markov_chain.ts";

const DEFINITIONS = {
  vc: (_n, edges) => edges.length === 0,
  fvst: (_n, arcs) =>
    !arcs.some(([a, b]) =>
      arcs.some(([from, c]) => from === b && arcs.some(([u, v]) => u === c && v === a))
    ),
  cvd: (n, edges) => {
    const joined = (u, v) => edges.some(([a, b]) => a === u && b === v || a === v && b === u);
    return edges.every(([u, v]) =>
      range(n).every((w) => w === u || w === v || joined(u, w) === joined(v, w))
    );
  },
  oct: (n, edges) =>
    range(1 << n).some((side) => edges.every(([u, v]) => (side >> u ^ side >> v) & 1)),
};

export function isConflictFree(problem, n, edges, free) {
  return DEFINITIONS[problem](n, edges.filter(([u, v]) => free >> u & free >> v & 1));
}

export function optimumOf(problem, n, edges, subgraph = (1 << n) - 1) {
  const sets = range(1 << n).sort((a, b) => size(a) - size(b));
  return size(sets.find((set) => isConflictFree(problem, n, edges, subgraph & ~set)));
}

export function maskOf(vertices) {
  return vertices.reduce((mask, v) => mask | 1 << v, 0);
}

export function membersOf(mask) {
  return range(31).filter((v) => mask >> v & 1);
}
