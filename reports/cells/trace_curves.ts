import { range } from "d3-array";
import type { Row } from "../../pipelines/row.ts";

const TARGETS = [
  0,
  1,
  ...range(8).flatMap((power) => [2, 3, 5, 10].map((step) => step * 10 ** power)),
];
const MOMENTS = range(61).map((quarter) => Math.round(10 ** (quarter / 4)));

/** Sums a cell's traces up on fixed grids, so that no trace need be kept. */
export class TraceCurves {
  #runs = 0;
  #longest = 1;
  #spent = TARGETS.map(() => 0);
  #reached = TARGETS.map(() => 0);
  #gaps = MOMENTS.map(() => 0);

  /** Whether no run has called `observe`. */
  get isEmpty(): boolean {
    return this.#runs === 0;
  }

  add(trace: NonNullable<Row["trace"]>, iterations: number): void {
    if (trace.length === 0) return;
    this.#runs++;
    this.#longest = Math.max(this.#longest, iterations);
    let at = 0;
    for (let i = TARGETS.length - 1; i >= 0; i--) {
      while (at < trace.length && trace[at][2] > TARGETS[i]) at++;
      this.#spent[i] += trace[at]?.[0] ?? iterations;
      this.#reached[i] += Number(at < trace.length);
    }
    at = 0;
    MOMENTS.forEach((moment, i) => {
      while (at + 1 < trace.length && trace[at + 1][0] <= moment) at++;
      this.#gaps[i] += trace[at][2];
    });
  }

  /** For each gap that took time to reach, the expected running time to it. */
  fixedTarget(): [gap: number, ert: number][] {
    return TARGETS.flatMap((gap, i): [number, number][] =>
      this.#reached[i] > 0 && this.#spent[i] >= this.#reached[i]
        ? [[gap, this.#spent[i] / this.#reached[i]]]
        : []
    );
  }

  /** The mean gap at each moment, up to the end of the longest run or of the budget. */
  fixedBudget(budget: number): [iteration: number, gap: number][] {
    return MOMENTS.flatMap((moment, i): [number, number][] => {
      const isKnown = moment <= this.#longest || MOMENTS[i - 1] < this.#longest && moment <= budget;
      return this.#runs > 0 && isKnown ? [[moment, this.#gaps[i] / this.#runs]] : [];
    });
  }
}
