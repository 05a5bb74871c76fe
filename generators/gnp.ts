import { createGraph } from "../graphs/graph.ts";
import { sizeComplaint } from "../graphs/limits.ts";
import { COUNT, type Family, K, N, numbers, P } from "./family.ts";

/** Gilbert's random graph: each pair is an edge with probability p. */
export const gnp: Family = {
  name: "gnp",
  problem: "vc",
  parameters: {
    n: N,
    p: P,
    k: { ...K, description: "The size to look for; by default the optimum.", optional: true },
    count: COUNT,
  },
  complaint(settings) {
    const { n, p, k = 0 } = numbers(settings);
    return k > n ? `k = ${k} exceeds n = ${n}` : sizeComplaint(n, Math.round(p * n * (n - 1) / 2));
  },
  generate(settings, random) {
    const { n, p, k } = numbers(settings);
    // The distances between edges are geometric, so a sparse graph costs no more than its size.
    function* edges(): Generator<[number, number]> {
      for (let u = 0; u < n && p > 0; u++) {
        for (let v = u;;) {
          v += 1 + Math.floor(Math.log(1 - random.uniform()) / Math.log1p(-p));
          if (v >= n) break;
          yield [u, v];
        }
      }
    }
    return { graph: createGraph(n, edges()), k };
  },
};
