/** The paper's bounds on expected iterations, with the constants of their proofs. */
import { feedbackVertexSet } from "../../solvers/problems/fvst/feedback_vertex_set.ts";
import type { Cell } from "./cells.ts";

const { E, log } = Math;

/** Lemma 3: multiplicative drift of 1/(2en) from a potential of at most 2n. */
export function feasibilityBound(n: number): number {
  return 2 * E * n * (1 + log(2 * n));
}

/** For each problem, the reciprocal of the drift in its theorem's proof, without the n². */
const DRIFT: Record<string, (k: number) => number> = {
  vc: (k) => 8 * E * 2 ** k,
  fvst: (k) => 8 * E * E * feedbackVertexSet.growth(k),
  oct: (k) => 12 * E * E * 3 ** k,
};

/** Theorems 5, 10 and 12, with the time to the first feasible point. */
export function theoremBound(problem: string, n: number, k: number): number {
  return feasibilityBound(n) + DRIFT[problem](k) * n * n * (1 + log(n));
}

/** The bound that a theorem puts on a cell's mean, if one applies. */
export function boundOf(cell: Cell): number | undefined {
  const factor = cell.standard === "jump-repair"
    ? 1
    : cell.standard === "jump-repair-mixed"
    ? 2
    : 0;
  const isSolvable = cell.graphs.every(({ optimum, solved }) =>
    optimum === undefined ? solved.includes(1) : optimum <= cell.k
  );
  if (!factor || !isSolvable || !Object.hasOwn(DRIFT, cell.problem)) return undefined;
  return factor * theoremBound(cell.problem, cell.n, cell.k);
}
