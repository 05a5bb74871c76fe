/** The claims that the plain EA does better on the three easy classes. */
import { extent, greatest } from "d3-array";
import { ALPHA } from "../cells/comparisons.ts";
import { meanOf, type Summary } from "../cells/summary.ts";
import { pSignTest } from "../statistics/proportions.ts";
import { exactly, meanAtLeast, pAbove } from "../statistics/sample.ts";
import { counted, formatNumber, formatRange } from "../text/numbers.ts";
import { type Claim, type Duel, duels, type Finding, settingOf, verdictOf } from "./claim.ts";

interface Aspect {
  id: string;
  claim: string;
  rule: string;
  judge(all: Duel[]): Finding;
}

/** How many times jump-and-repair's median is the plain EA's, from the least to the most. */
export function medianRatios(all: readonly Duel[]): string {
  const ratios = all.map(({ ea, jumpRepair }) => jumpRepair.median! / ea.median!);
  const [low, high] = extent(ratios.filter(Number.isFinite));
  return formatRange(low, high, (ratio) => formatNumber(Number(ratio.toPrecision(2))));
}

const TYPICAL: Aspect = {
  id: "typical",
  claim: "is the faster in a typical run",
  rule: "An algorithm wins a setting if the rank test finds it faster at 5%, after Holm's " +
    "correction. Differs if the plain EA loses any; otherwise reproduced if it wins more than half.",
  judge(all) {
    const won = all.filter(({ ea, faster }) => faster === ea).length;
    const lost = all.filter(({ faster }) => faster).length - won;
    return {
      verdict: verdictOf(lost > 0, 2 * won > all.length),
      measured: `Of ${counted(all.length, "setting")}, it wins ${won} and loses ${lost}. ` +
        `By the medians it is ${medianRatios(all)} times as fast.`,
    };
  },
};

/** The settings in which the plain EA's mean is shown to be the lower, and the higher. */
export function compareMeans(all: readonly Duel[]): Record<"lower" | "higher", Duel[]> {
  const level = ALPHA / all.length;
  const least = (ea: Summary): number => ea.exactMean ?? meanAtLeast(ea.graphs, level);
  return {
    lower: all.filter(({ ea, jumpRepair }) =>
      ea.exactMean !== undefined && pAbove(meanOf(jumpRepair), exactly(ea.exactMean)) < level
    ),
    higher: all.filter(({ ea, jumpRepair }) =>
      (!jumpRepair.isCensored || jumpRepair.exactMean !== undefined) &&
      pAbove(exactly(least(ea)), meanOf(jumpRepair)) < level
    ),
  };
}

const MEAN: Aspect = {
  id: "faster",
  claim: "has the lower mean run time",
  rule: "Rare traps can make the plain EA's mean far higher than any sample shows. So only its " +
    "exact mean can be the lower. Without one, only a bound that assumes no distribution can be the " +
    "higher. Either must lie outside the interval of jump-and-repair's mean (at 5%, divided by the " +
    "number of settings), which has no upper end if runs ran out of budget. Differs if it is the " +
    "higher in any setting; otherwise reproduced if it is the lower in more than half. This is " +
    "stricter than the paper, which shows k = 8 and notes one planted graph as an exception.",
  judge(all) {
    const { lower, higher } = compareMeans(all);
    const exact = all.filter(({ ea }) => ea.exactMean !== undefined);
    const worst = greatest(exact, ({ ea, jumpRepair }) => ea.exactMean! / jumpRepair.mean);
    const atWorst = worst && higher.includes(worst)
      ? ` At worst (${settingOf(worst.ea)}) it is ${formatNumber(worst.ea.exactMean)}, ` +
        `against ${formatNumber(worst.jumpRepair.mean)}.`
      : "";
    return {
      verdict: verdictOf(higher.length > 0, 2 * lower.length > all.length),
      measured:
        `Its mean is known exactly in ${exact.length} of ${counted(all.length, "setting")}. ` +
        `It is the lower in ${lower.length}, the higher in ${higher.length}, and undecided in ` +
        `${all.length - lower.length - higher.length}.${atWorst}`,
    };
  },
};

/** Whether the middle half of the runs of `a` is surely the narrower. */
function isNarrower(a: Summary, b: Summary): boolean {
  return a.q3! - a.q1! < (b.q3 ?? b.budget) - b.q1!;
}

const SPREAD: Aspect = {
  id: "concentrated",
  claim: "has the more concentrated run time, judged by its quartiles",
  rule: "A sample cannot give a standard deviation that rare traps dominate, so the distances " +
    "between the quartiles are compared. A quartile beyond the budget can only be the wider. A sign " +
    "test over the settings decides at 5%, in either direction.",
  judge(all) {
    const narrower = all.filter(({ ea, jumpRepair }) => isNarrower(ea, jumpRepair)).length;
    const wider = all.filter(({ ea, jumpRepair }) => isNarrower(jumpRepair, ea)).length;
    // No mean is more than a standard deviation from its median.
    const scattered =
      all.filter(({ ea, jumpRepair }) =>
        !jumpRepair.isCensored && ea.exactMean! - ea.median! > jumpRepair.sd!
      ).length;
    const caveat = scattered > 0
      ? ` Yet its exact mean shows that its standard deviation is the larger in at least ${scattered}.`
      : "";
    return {
      verdict: verdictOf(pSignTest(wider, narrower) < ALPHA, pSignTest(narrower, wider) < ALPHA),
      measured: `Of ${counted(all.length, "setting")}, the middle half of its runs is the ` +
        `narrower in ${narrower} and the wider in ${wider}.${caveat}`,
    };
  },
};

function plainEaClaim(family: string, graphs: string, figure: string, aspect: Aspect): Claim {
  return {
    id: `ea-${aspect.id}-${family}`,
    source: "Section 6.1",
    statement: `On ${graphs}, the plain EA ${aspect.claim}.`,
    rule: aspect.rule,
    figures: [figure],
    judge(evidence) {
      const all = duels(evidence, family);
      return all.length > 0 ? aspect.judge(all) : undefined;
    },
  };
}

export const easyClassClaims: Claim[] = [TYPICAL, MEAN, SPREAD].flatMap((aspect) => [
  plainEaClaim("planted", "planted graphs", "figure-11", aspect),
  plainEaClaim("clique-anticlique", "clique/anticlique graphs", "figure-13", aspect),
  plainEaClaim("biclique", "bicliques", "figure-13", aspect),
]);
