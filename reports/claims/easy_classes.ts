/** The claims that the plain EA does better on the three easy classes. */
import { greatest } from "d3-array";
import { ALPHA } from "../cells/comparisons.ts";
import type { Summary } from "../cells/summary.ts";
import { type Estimate, estimateMean, pAbove } from "../statistics/sample.ts";
import { counted, formatNumber } from "../text/numbers.ts";
import { type Claim, duels, verdictOf } from "./claim.ts";

interface Measure {
  id: string;
  name: string;
  claim: string;
  valueOf(cell: Summary): number;
  estimate(cell: Summary): Estimate;
}

const MEAN: Measure = {
  id: "faster",
  name: "mean",
  claim: "has the lower mean run time",
  valueOf: (cell) => cell.mean,
  estimate: ({ graphs }) => estimateMean(graphs.map((graph) => graph.iterations)),
};

const SPREAD: Measure = {
  id: "concentrated",
  name: "standard deviation",
  claim: "has the more concentrated run time",
  valueOf: (cell) => cell.sd!,
  estimate: ({ graphs, mean }) =>
    estimateMean(graphs.map((graph) => graph.iterations.map((time) => (time - mean) ** 2))),
};

function plainEaClaim(family: string, graphs: string, figure: string, measure: Measure): Claim {
  return {
    id: `ea-${measure.id}-${family}`,
    source: "Section 6.1",
    statement: `On ${graphs}, the plain EA ${measure.claim}.`,
    rule: "Differs if in some setting the plain EA's value is significantly the higher (Welch's " +
      "test at 5%, divided by the number of settings). Otherwise reproduced if it is significantly " +
      "the lower (at 5%) in more than half. A cell with censored runs can only be the higher. " +
      "This is stricter than the paper, which shows k = 8 and notes one planted graph as an exception.",
    figures: [figure],
    judge(evidence) {
      const all = duels(evidence, family);
      if (all.length === 0) return undefined;
      const isBelow = (a: Summary, b: Summary, level: number): boolean =>
        !a.isCensored && pAbove(measure.estimate(b), measure.estimate(a)) < level;
      const lower = all.filter(({ ea, jumpRepair }) => isBelow(ea, jumpRepair, ALPHA));
      const higher = all.filter(({ ea, jumpRepair }) =>
        isBelow(jumpRepair, ea, ALPHA / all.length)
      );
      const ratios = all.map(({ ea, jumpRepair }) => ({
        ea,
        ratio: measure.valueOf(ea) / measure.valueOf(jumpRepair),
      }));
      const { ea, ratio } = greatest(ratios, ({ ratio }) => ratio || 0)!;
      const above = ratios.filter(({ ratio }) => ratio > 1).length;
      const where = ea.instance.slice(family.length + 1).replaceAll(" ", ", ");
      const lowerIn = `${lower.length} of ${counted(all.length, "setting")}`;
      const higherIn = above ? `, and higher in ${above} (${higher.length} significantly)` : "";
      const worst = `${ea.isCensored ? "at least " : ""}${formatNumber(ratio)}`;
      return {
        verdict: verdictOf(higher.length > 0, 2 * lower.length > all.length),
        measured: `Its ${measure.name} is significantly lower in ${lowerIn}${higherIn}. ` +
          `At worst (${where}) it is ${worst} times jump-and-repair's.`,
      };
    },
  };
}

export const easyClassClaims: Claim[] = [MEAN, SPREAD].flatMap((measure) => [
  plainEaClaim("planted", "planted graphs", "figure-11", measure),
  plainEaClaim("clique-anticlique", "clique/anticlique graphs", "figure-13", measure),
  plainEaClaim("biclique", "bicliques", "figure-13", measure),
]);
