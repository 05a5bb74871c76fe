import { createGraph } from "../graphs/graph.ts";
import { pairs } from "../graphs/pairs.ts";
import { complaintOfSize, COUNT, type Family, K, N, numbers, P, randomOrder } from "./family.ts";

/** A random bipartite graph with even sides, and k more vertices that may be joined to anyone. */
export const plantedOct: Family = {
  name: "planted-oct",
  problem: "oct",
  parameters: { n: N, k: K, p: P, count: COUNT },
  complaint: complaintOfSize((n, k) => Math.floor((n - k) ** 2 / 4) + k * n - k * (k + 1) / 2),
  generate(settings, random) {
    const { n, k, p } = numbers(settings);
    const order = randomOrder(n, random);
    const edges = pairs(n).filter(([i, j]) => (i < k || i % 2 !== j % 2) && random.chance(p));
    return { graph: createGraph(n, edges.map(([i, j]) => [order[i], order[j]])), k, planted: k };
  },
};
