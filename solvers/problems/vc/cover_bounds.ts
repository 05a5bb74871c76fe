import { degree, type Graph, neighbours, vertices } from "../../../graphs/graph.ts";

/** Calls `take` on a vertex of least remaining degree, and removes it and what `take` returns. */
function peel(graph: Graph, take: (v: number, remaining: number[]) => number[]): void {
  const degrees = Int32Array.from(vertices(graph), (v) => degree(graph, v));
  const removed = new Uint8Array(graph.n);
  // A vertex is filed anew whenever its degree falls; stale entries are skipped.
  const byDegree: number[][] = [];
  const file = (v: number): number => (byDegree[degrees[v]] ??= []).push(v);
  vertices(graph).forEach(file);
  for (let least = 0; least < byDegree.length;) {
    const v = byDegree[least]?.pop();
    if (v === undefined) least++;
    if (v === undefined || removed[v]) continue;
    const taken = [v, ...take(v, [...neighbours(graph, v)].filter((u) => !removed[u]))];
    for (const u of taken) removed[u] = 1;
    for (const u of taken) {
      for (const w of neighbours(graph, u)) {
        if (removed[w]) continue;
        least = Math.min(least, --degrees[w]);
        file(w);
      }
    }
  }
}

/** Leaves out a vertex of least degree, takes its neighbours, and repeats. */
export function greedyCover(graph: Graph): number[] {
  const cover: number[] = [];
  peel(graph, (_, remaining) => {
    for (const u of remaining) cover.push(u);
    return remaining;
  });
  return cover.sort((a, b) => a - b);
}

/** A cover holds all but one vertex of each of a set of disjoint cliques. */
export function cliqueBound(graph: Graph): number {
  const linksToClique = new Int32Array(graph.n);
  let bound = 0;
  peel(graph, (_, remaining) => {
    const clique: number[] = [];
    for (const u of remaining) linksToClique[u] = 0;
    for (const u of remaining.sort((a, b) => degree(graph, a) - degree(graph, b))) {
      if (linksToClique[u] < clique.length) continue;
      clique.push(u);
      for (const w of neighbours(graph, u)) linksToClique[w]++;
    }
    bound += clique.length;
    return clique;
  });
  return bound;
}
