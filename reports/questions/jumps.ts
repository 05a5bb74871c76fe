/** Whether another jump does better than the paper's. */
import type { Summary } from "../cells/summary.ts";
import { formatNumber } from "../text/numbers.ts";
import { describeGains, gains, gainsTable, tally, tuned, variant } from "./contrast.ts";
import type { Question } from "./question.ts";

const CROSSOVER = "jump-repair-crossover",
  TUNED = "the paper's jump with its best keep probability";

/** An experiment with a short budget. Its expected running times are those of early restarts. */
export const RESTARTED = "jumps-restarted";

/** Restarts also get a single lineage out of a trap, so they are the sterner baseline. */
function againstRestarts(cells: readonly Summary[]): string[] {
  const restarted = cells.filter(({ experiment }) => experiment === RESTARTED);
  const crossover = cells.filter(({ setup }) => setup.algorithm === CROSSOVER)
    .map((cell) => ({ ...cell, experiment: RESTARTED }));
  const all = gains([...restarted, ...crossover], variant(CROSSOVER), tuned("jump-repair"));
  if (all.length === 0) return [];
  const baseline = `that jump, restarted every ${formatNumber(restarted[0].budget)} iterations`;
  return [describeGains("it", baseline, all)];
}

export const crossoverQuestion: Question = {
  id: "crossover",
  text: "Can crossover simulate the jump?",
  experiments: "jumps-",
  answer(cells) {
    const own = variant(CROSSOVER),
      control = gains(cells, own, variant(CROSSOVER, { crossoverRate: 0 }));
    if (control.length === 0) return undefined;
    const paper = gains(cells, own, variant("jump-repair")),
      best = gains(cells, own, tuned("jump-repair"));
    const four = gains(
      cells,
      variant(CROSSOVER, { population: 4 }),
      variant(CROSSOVER, { population: 4, crossoverRate: 0 }),
    );
    return {
      short:
        `Against the same population without it, a crossover that aims the jump is ${
          tally(control)
        }. ` +
        `Against a single tuned lineage it is ${tally(best)}.`,
      details: [
        "In half of its jumps, a lineage keeps the members that it shares with another. So crossover " +
        "does not replace the jump here: it narrows the jump to where two lineages disagree.",
        describeGains("it", "eight lineages without crossover", control),
        describeGains("it", "the paper's algorithm", paper),
        describeGains("it", TUNED, best),
        ...againstRestarts(cells),
      ],
      table: gainsTable("crossover", "How many times as fast crossover is", {
        "8 lineages, over its control": control,
        "4 lineages, over its control": four,
        "8, over the paper's": paper,
        "8, over the tuned jump": best,
      }),
    };
  },
};

export const mixedJumpQuestion: Question = {
  id: "mixed-jump",
  text: "Is a power-law jump better than the paper's?",
  experiments: "jumps-",
  answer(cells) {
    const own = variant("jump-repair-mixed"), paper = gains(cells, own, variant("jump-repair"));
    if (paper.length === 0) return undefined;
    const best = gains(cells, own, tuned("jump-repair"));
    return {
      short: `Against the paper's jump, the mixed one is ${tally(paper)}. Once the paper's keep ` +
        `probability is tuned for each graph, it is ${tally(best)}.`,
      details: [describeGains("it", "the paper's jump", paper), describeGains("it", TUNED, best)],
      table: gainsTable("mixed-jump", "How many times as fast the mixed jump is", {
        "Over the paper's": paper,
        "Over the tuned jump": best,
      }),
    };
  },
};
