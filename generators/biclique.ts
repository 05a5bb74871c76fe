import { createGraph } from "../graphs/graph.ts";
import { pairs } from "../graphs/pairs.ts";
import { complaintOfSize, type Family, K, N, numbers } from "./family.ts";

/** The complete bipartite graph K(k, n - k). */
export const biclique: Family = {
  name: "biclique",
  problem: "vc",
  parameters: { n: N, k: K },
  complaint: complaintOfSize((n, k) => k * (n - k)),
  generate(settings) {
    const { n, k } = numbers(settings);
    const graph = createGraph(n, pairs(n, k).filter(([, j]) => j >= k));
    return { graph, k, optimum: Math.min(k, n - k) };
  },
};
