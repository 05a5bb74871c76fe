import { sum } from "d3-array";
import type { Random } from "../../solvers/random.ts";
import type { Interval, Sample } from "./sample.ts";

const RESAMPLES = 400;

/** ERTs of resamples: first of the graphs, then of the runs on each. Without a success it is infinite. */
function resampledErts(samples: readonly Sample[], random: Random): Float64Array {
  return new Float64Array(RESAMPLES).map(() => {
    let spent = 0, successes = 0;
    for (let drawn = 0; drawn < samples.length; drawn++) {
      const { iterations, solved } = samples[random.below(samples.length)];
      for (let left = iterations.length; left > 0; left--) {
        const run = random.below(iterations.length);
        spent += iterations[run];
        successes += solved[run];
      }
    }
    return successes > 0 ? spent / successes : Infinity;
  });
}

function middle95(estimates: Float64Array): Interval {
  estimates.sort();
  const tail = 0.025 * RESAMPLES;
  return { low: estimates[tail - 1], high: estimates[RESAMPLES - tail] };
}

/** A 95% percentile interval of the expected running time. */
export function bootstrapErt(samples: readonly Sample[], random: Random): Interval {
  return middle95(resampledErts(samples, random));
}

export interface Ratio extends Interval {
  /** Unknown if either side had no success. */
  value?: number;
}

/**
 * The ERT of `a` over that of `b`, with a 95% interval. A side without any success has an ERT of at
 * least a third of what it spent, by the rule of three, and no upper end.
 */
export function ertRatio(a: readonly Sample[], b: readonly Sample[], random: Random): Ratio {
  const [top, bottom] = [a, b].map((samples) => {
    const spent = sum(samples, ({ iterations }) => sum(iterations));
    const solved = sum(samples, (sample) => sum(sample.solved));
    const erts = resampledErts(samples, random);
    return {
      ert: spent / solved,
      most: erts,
      least: erts.map((ert) => ert < Infinity ? ert : spent / 3),
    };
  });
  const value = top.ert / bottom.ert;
  return {
    value: value > 0 && value < Infinity ? value : undefined,
    low: middle95(top.least.map((ert, i) => ert / bottom.most[i])).low,
    high: middle95(top.most.map((ert, i) => ert / bottom.least[i])).high,
  };
}
