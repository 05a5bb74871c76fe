/** The upper bounds that the paper proves on mean times, and their control. */
import { extent, max } from "d3-array";
import { boundOf, feasibilityBound, theoremBound } from "../cells/bounds.ts";
import { ALPHA } from "../cells/comparisons.ts";
import { meanOf, type Summary } from "../cells/summary.ts";
import { type Estimate, estimateMean, exactly, pAbove } from "../statistics/sample.ts";
import { counted, formatNumber, formatPercent, formatRange } from "../text/numbers.ts";
import { cellsOf, type Claim, type Evidence, type Finding, verdictOf } from "./claim.ts";

const BOUND_RULE = "Differs if some cell's mean is significantly above the bound. A cell whose " +
  "budget is below its bound could not break it, and is counted apart. Consistent if no mean is " +
  "above the bound at all, and at least half of the other cells solved every run and are " +
  "significantly below it (t-tests at 5%, divided by the number of cells).";

interface Bounded {
  estimate: Estimate;
  bound: number;
  /** The most that its mean could have been. */
  ceiling: number;
  isCensored: boolean;
}

function judgeBound(cells: readonly Bounded[]): Finding | undefined {
  if (cells.length === 0) return undefined;
  const level = ALPHA / cells.length,
    tested = cells.filter(({ bound, ceiling }) => ceiling > bound);
  const above = cells.filter(({ estimate, bound }) => estimate.mean > bound);
  const below = tested.filter(({ estimate, bound, isCensored }) =>
    !isCensored && pAbove(exactly(bound), estimate) < level
  );
  const isRefuted = above.some(({ estimate, bound }) => pAbove(estimate, exactly(bound)) < level);
  const isSupported = above.length === 0 && tested.length > 0 && 2 * below.length >= tested.length;
  const highest = max(cells, ({ estimate, bound }) => estimate.mean / bound)!;
  const slack = highest > 0 && highest < 1 ? `, a slack of ${formatNumber(1 / highest)} times` : "";
  const apart = cells.length - tested.length;
  return {
    verdict: verdictOf(isRefuted, isSupported, "consistent"),
    measured: `The highest mean is ${formatPercent(highest)} of its bound${slack}. ` +
      `Of ${counted(tested.length, "cell")} that could break it, ${below.length} are below it, ` +
      `${above.length} above and ${tested.length - below.length - above.length} undecided.` +
      (apart > 0 ? ` In ${apart} more, the budget is below the bound.` : ""),
  };
}

function bounded(cell: Summary, bound: number): Bounded {
  const isSampled = cell.exactMean === undefined, ceiling = isSampled ? cell.budget : Infinity;
  return { estimate: meanOf(cell), bound, ceiling, isCensored: isSampled && cell.isCensored };
}

export const lemma3: Claim = {
  id: "lemma-3",
  source: "Lemma 3",
  statement: "Jump-and-repair is feasible after at most 2en(1 + ln 2n) iterations on average.",
  rule: BOUND_RULE,
  figures: ["figure-a"],
  judge: (evidence) =>
    judgeBound(
      cellsOf(evidence, "jump-repair").map(({ graphs, n, budget }) => ({
        estimate: estimateMean(graphs.map((graph) => graph.firstFeasible)),
        bound: feasibilityBound(n),
        ceiling: budget,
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
          const bound = boundOf(cell);
          return bound === undefined ? [] : [bounded(cell, bound)];
        }),
      ),
  };
}

export const theorem5 = theorem(5, "vc", "a vertex cover", "8e·2ᵏ", ["figure-7", "figure-8"]);
export const theorem10 = theorem(10, "fvst", "a tournament's feedback vertex set", "8e²·2ᵏk!", [
  "figure-c",
]);
export const theorem12 = theorem(12, "oct", "an odd cycle transversal", "12e²·3ᵏ", ["figure-d"]);

/** The cells whose jump keeps every member, each with the real algorithm's on the same graphs. */
export function controlPairs({ cells }: Pick<Evidence, "cells">): [Summary, Summary][] {
  return cells.filter(({ problem, setup: { algorithm, options } }) =>
    problem === "vc" && algorithm === "jump-repair" && options.keepProbability === 1 &&
    Object.keys(options).length === 1
  ).flatMap((control): [Summary, Summary][] => {
    const real = cells.find(({ standard, experiment, instance }) =>
      standard === "jump-repair" && experiment === control.experiment &&
      instance === control.instance
    );
    return real ? [[control, real]] : [];
  });
}

export const boundNeedsJump: Claim = {
  id: "control",
  source: "A control, not in the paper",
  statement:
    "Theorem 5's bound can be broken: without the jump it fails where the real algorithm meets it.",
  rule:
    "The bound's rule is applied to runs with keepProbability 1, and to the real algorithm on " +
    "the same graphs. Reproduced if the first differs and the second is consistent. Differs if the " +
    "first is consistent or the second differs.",
  figures: ["figure-e"],
  judge(evidence) {
    const pairs = controlPairs(evidence);
    if (pairs.length === 0) return undefined;
    const [control, real] = [0, 1].map((side) => {
      const cells = pairs.map((pair) =>
        bounded(pair[side], theoremBound("vc", pair[side].n, pair[side].k))
      );
      const [low, high] = extent(cells, ({ estimate, bound }) => estimate.mean / bound);
      return { verdict: judgeBound(cells)!.verdict, shares: formatRange(low, high, formatPercent) };
    });
    return {
      verdict: verdictOf(
        control.verdict === "consistent" || real.verdict === "differs",
        control.verdict === "differs" && real.verdict === "consistent",
      ),
      measured:
        `On ${counted(pairs.length, "small graph")}, the mean is ${control.shares} of the ` +
        `bound without the jump, and ${real.shares} with it.`,
    };
  },
};
