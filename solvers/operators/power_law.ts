import type { Random } from "../random.ts";

/** Whole numbers from 1, in which i has a chance in proportion to i^-exponent. */
export class PowerLaw {
  /** At index i, the sum of the weights up to i. */
  #sums: Float64Array;

  constructor(exponent: number, highest: number) {
    const sums = this.#sums = new Float64Array(highest + 1);
    for (let i = 1; i <= highest; i++) sums[i] = sums[i - 1] + Math.exp(-exponent * Math.log(i));
  }

  draw(highest: number, random: Random): number {
    const point = random.uniform() * this.#sums[highest];
    let value = 1;
    while (value < highest && this.#sums[value] <= point) value++;
    return value;
  }
}
