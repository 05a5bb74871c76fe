import { degree, type Graph, vertices } from "../../../graphs/graph.ts";
import { tournamentComplaint } from "../../../graphs/tournament.ts";
import { ArcMatrix } from "../../points/arc_matrix.ts";
import { VertexList, type Vertices } from "../../points/vertex_list.ts";
import type { Operators, Problem, SearchPoint } from "../../problem.ts";
import type { Random } from "../../random.ts";
import { isFeedbackVertexSet } from "./feedback_checker.ts";
import { LongestSubsequence } from "./longest_subsequence.ts";

class FeedbackOperators implements Operators {
  #n: number;
  #arcs: ArcMatrix;
  #free: Int32Array;
  /** The paper's π: the dropped vertices of the subgraph, in a guessed order. */
  #pi: VertexList;
  /** The other free vertices. */
  #rest: VertexList;
  #labels: Int32Array;
  #sigma: Int32Array;
  #sortedLabels: Int32Array;
  #subsequence: LongestSubsequence;

  constructor(graph: Graph) {
    const n = this.#n = graph.n;
    this.#arcs = new ArcMatrix(graph);
    this.#free = new Int32Array(this.#arcs.width);
    this.#pi = new VertexList(n);
    this.#rest = new VertexList(n);
    this.#labels = new Int32Array(n);
    this.#sigma = new Int32Array(n);
    this.#sortedLabels = new Int32Array(n);
    this.#subsequence = new LongestSubsequence(n);
  }

  isClean(x: SearchPoint): boolean {
    this.#collectFree(x);
    for (let v = 0; v < this.#n; v++) {
      if (x.isFree(v) && this.#arcs.closesTriangle(v, this.#free)) return false;
    }
    return true;
  }

  staysClean(x: SearchPoint, changed: Vertices): boolean {
    let collected = false;
    for (let i = 0; i < changed.size; i++) {
      const v = changed.items[i];
      if (!x.isFree(v)) continue;
      if (!collected) this.#collectFree(x);
      collected = true;
      if (this.#arcs.closesTriangle(v, this.#free)) return false;
    }
    return true;
  }

  /** Algorithm 6 from line 5 on. */
  repair(x: SearchPoint, dropped: Vertices, limit: number, random: Random): boolean {
    this.#collectDropped(x, dropped);
    random.shuffle(this.#pi.items, this.#pi.size);
    return this.#repairAlongPi(x, limit);
  }

  /** Only one order of the dropped vertices can be right, so nothing needs guessing. */
  complete(x: SearchPoint, dropped: Vertices, limit: number): boolean {
    this.#collectDropped(x, dropped);
    this.#pi.items.subarray(0, this.#pi.size).sort((u, v) => this.#arcs.beats(u, v) ? -1 : 1);
    return this.#repairAlongPi(x, limit);
  }

  #repairAlongPi(x: SearchPoint, limit: number): boolean {
    const arcs = this.#arcs, pi = this.#pi, rest = this.#rest, free = this.#free;
    for (let j = 1; j < pi.size; j++) {
      for (let i = 0; i < j; i++) if (!arcs.beats(pi.items[i], pi.items[j])) return false;
    }

    // Lines 7 to 11: a vertex either has a place in π, or is in a triangle with two of it.
    free.fill(0);
    rest.size = 0;
    for (let v = 0; v < this.#n; v++) {
      if (!x.isFree(v) || pi.has(v)) continue;
      let label = 0;
      while (label < pi.size && !arcs.beats(v, pi.items[label])) label++;
      let end = label;
      while (end < pi.size && arcs.beats(v, pi.items[end])) end++;
      if (end < pi.size) {
        x.add(v);
        if (x.setSize > limit) return false;
      } else {
        this.#labels[v] = label;
        rest.push(v);
        free[v >> 5] |= 1 << v;
      }
    }

    // Lines 12 to 15: the common subsequence is where the labels do not fall along σ.
    for (let i = 0; i < rest.size; i++) {
      const v = rest.items[i], rank = rest.size - 1 - arcs.winsWithin(v, free);
      this.#sigma[rank] = v;
      this.#sortedLabels[rank] = this.#labels[v];
    }
    const common = this.#subsequence.find(this.#sortedLabels, rest.size);
    if (x.setSize + rest.size - common > limit) return false;
    for (let i = 0; i < rest.size; i++) if (!this.#subsequence.chosen[i]) x.add(this.#sigma[i]);
    return true;
  }

  #collectFree(x: SearchPoint): void {
    for (let i = 0; i < this.#free.length; i++) {
      let bits = 0;
      for (let v = 32 * i, end = Math.min(v + 32, this.#n); v < end; v++) {
        bits |= Number(x.isFree(v)) << v;
      }
      this.#free[i] = bits;
    }
  }

  #collectDropped(x: SearchPoint, dropped: Vertices): void {
    this.#pi.size = 0;
    for (let i = 0; i < dropped.size; i++) {
      if (x.inSubgraph(dropped.items[i])) this.#pi.push(dropped.items[i]);
    }
  }
}

/** Keeps each vertex that closes no triangle, those with the most lopsided records first. */
function greedyFeedbackSet(graph: Graph): number[] {
  const arcs = new ArcMatrix(graph);
  const kept = new Int32Array(arcs.width);
  const lopsidedness = (v: number): number => Math.abs(2 * degree(graph, v) - graph.n + 1);
  return vertices(graph).sort((u, v) => lopsidedness(v) - lopsidedness(u)).filter((v) => {
    if (arcs.closesTriangle(v, kept)) return true;
    kept[v >> 5] |= 1 << v;
    return false;
  });
}

function factorial(k: number): number {
  let product = 1;
  for (let i = 2; i <= k && product < Infinity; i++) product *= i;
  return product;
}

export const feedbackVertexSet: Problem = {
  name: "fvst",
  directed: true,
  growth: (k) => 2 ** k * factorial(k),
  check: isFeedbackVertexSet,
  bind: (graph) => new FeedbackOperators(graph),
  complaint: tournamentComplaint,
  greedy: greedyFeedbackSet,
};
