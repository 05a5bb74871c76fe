/** The claims that the paper proves. */
import { max, min, sum } from "d3-array";
import { boundOf, feasibilityBound } from "../cells/bounds.ts";
import { ALPHA } from "../cells/comparisons.ts";
import { wilson } from "../statistics/proportions.ts";
import { type Estimate, estimateMean, exactly, pAbove } from "../statistics/sample.ts";
import { counted, formatCount, formatPercent } from "../text/numbers.ts";
import { cellsOf, type Claim, type Finding, verdictOf } from "./claim.ts";

const BOUND_RULE = "Differs if some cell's mean is significantly above the bound. Otherwise " +
  "reproduced if at least half of the cells have no censored run and are significantly below it " +
  "(t-tests at 5%, divided by the number of cells).";

interface Bounded {
  estimate: Estimate;
  bound: number;
  isCensored: boolean;
}

function judgeBound(cells: readonly Bounded[]): Finding | undefined {
  if (cells.length === 0) return undefined;
  const level = ALPHA / cells.length;
  const above = cells.filter(({ estimate, bound }) => pAbove(estimate, exactly(bound)) < level);
  const below = cells.filter(({ estimate, bound, isCensored }) =>
    !isCensored && pAbove(exactly(bound), estimate) < level
  );
  const highest = max(cells, ({ estimate, bound }) => estimate.mean / bound)!;
  const open = cells.length - above.length - below.length;
  return {
    verdict: verdictOf(above.length > 0, 2 * below.length >= cells.length),
    measured: `The highest mean is ${formatPercent(highest)} of its bound. ` +
      `Of ${counted(cells.length, "cell")}, ${below.length} are below it, ` +
      `${above.length} above and ${open} undecided.`,
  };
}

export const lemma3: Claim = {
  id: "lemma-3",
  source: "Lemma 3",
  statement: "Jump-and-repair is feasible after at most 2en(1 + ln 2n) iterations on average.",
  rule: BOUND_RULE,
  figures: ["figure-a"],
  judge: (evidence) =>
    judgeBound(
      cellsOf(evidence, "jump-repair").map(({ graphs, n }) => ({
        estimate: estimateMean(graphs.map((graph) => graph.firstFeasible)),
        bound: feasibilityBound(n),
        isCensored: graphs.some((graph) => graph.neverFeasible > 0),
      })),
    ),
};

function theorem(
  number: number,
  problem: string,
  goal: string,
  drift: string,
  figures: string[],
): Claim {
  return {
    id: `theorem-${number}`,
    source: `Theorem ${number}`,
    statement:
      `It then finds ${goal} of size k in at most ${drift}\u00a0n²(1\u00a0+\u00a0ln\u00a0n) iterations on average.`,
    rule: BOUND_RULE,
    figures,
    judge: (evidence) =>
      judgeBound(
        cellsOf(evidence, "jump-repair", problem).flatMap((cell) => {
          const bound = boundOf(cell), { isCensored } = cell;
          const estimate = estimateMean(cell.graphs.map((graph) => graph.iterations));
          return bound === undefined ? [] : [{ estimate, bound, isCensored }];
        }),
      ),
  };
}

export const theorem5 = theorem(5, "vc", "a vertex cover", "8e·2ᵏ", ["figure-7", "figure-8"]);
export const theorem10 = theorem(10, "fvst", "a tournament's feedback vertex set", "8e²·2ᵏk!", [
  "figure-c",
]);
export const theorem12 = theorem(12, "oct", "an odd cycle transversal", "12e²·3ᵏ", ["figure-d"]);

export const theorem6: Claim = {
  id: "theorem-6",
  source: "Theorem 6",
  statement: "The restart framework returns a minimum vertex cover with probability 1 − o(1), " +
    "in phases of 13e²·2ᵏ n² ln n steps. The proof's leading term is 1 − 1/√n.",
  rule: "Differs if some cell's share of optimal runs is significantly below 1 − 1/√n, even with " +
    "its censored runs counted as optimal (Wilson interval at 5%, divided by the number of " +
    "cells). Otherwise reproduced if the 95% interval of at least half of the cells is above it.",
  figures: ["figure-b"],
  judge(evidence) {
    const cells = cellsOf(evidence, "restart", "vc")
      .filter(({ graphs }) => graphs.every(({ optimum }) => optimum !== undefined))
      .map(({ graphs, runs, solved, n }) => ({
        runs,
        censored: runs - solved,
        optimal: sum(graphs, (graph) => graph.optimalTimes.length),
        least: 1 - 1 / Math.sqrt(n),
      }));
    if (cells.length === 0) return undefined;
    const isRefuted = cells.some(({ optimal, censored, runs, least }) =>
      wilson(optimal + censored, runs, ALPHA / cells.length).high < least
    );
    const above = cells.filter(({ optimal, runs, least }) => wilson(optimal, runs).low >= least);
    const [optimal, runs] = (["optimal", "runs"] as const).map((key) =>
      sum(cells, (cell) => cell[key])
    );
    return {
      verdict: verdictOf(isRefuted, 2 * above.length >= cells.length),
      measured:
        `${formatCount(optimal)} of ${counted(runs, "run")} returned an optimum; the lowest ` +
        `share in a cell is ${formatPercent(min(cells, (cell) => cell.optimal / cell.runs)!)}.`,
    };
  },
};
