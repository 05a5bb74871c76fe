import type { Candidate } from "../points/candidate.ts";
import { VertexList } from "../points/vertex_list.ts";
import { type Operators, staysClean } from "../problem.ts";
import type { Random } from "../random.ts";

export interface JumpOptions {
  keepProbability: number;
  /** With an exponent, half of the jumps drop a number of members that follows this power law. */
  exponent?: number;
}

/** Algorithm 2. The problem's operators make it Algorithm 4, 6 or 8. */
export class JumpAndRepair {
  readonly keepProbability: number;
  /** The share of jumps that are the paper's. */
  readonly paperShare: number;
  readonly dropped: VertexList;
  #x: Candidate;
  #operators: Operators;
  /** At index a, the sum of i^-exponent for i up to a. */
  #powerSums: Float64Array;

  constructor(x: Candidate, operators: Operators, { keepProbability, exponent }: JumpOptions) {
    this.keepProbability = keepProbability;
    this.paperShare = exponent === undefined ? 1 : 0.5;
    this.dropped = new VertexList(x.n);
    this.#x = x;
    this.#operators = operators;
    this.#powerSums = new Float64Array(exponent === undefined ? 0 : x.n + 1);
    for (let a = 1; a < this.#powerSums.length; a++) {
      this.#powerSums[a] = this.#powerSums[a - 1] + Math.exp(-exponent! * Math.log(a));
    }
  }

  /**
   * Lines 5 and 6 of Algorithm 1: replaces the clean offspring by its repaired string, unless the
   * repair fails or ends with more than `limit` members. Returns whether it did.
   */
  attempt(limit: number, random: Random): boolean {
    this.dropped.size = 0;
    if (this.paperShare === 1 || random.chance(this.paperShare)) this.paperJump(random);
    else this.powerLawJump(random);
    if (this.repair(limit, random)) return true;

    const x = this.#x;
    for (let i = 0; i < x.added.size; i++) x.flipSet(x.added.items[i]);
    for (let i = 0; i < this.dropped.size; i++) x.flipSet(this.dropped.items[i]);
    return false;
  }

  drop(v: number): void {
    this.#x.flipSet(v);
    this.dropped.push(v);
  }

  /** Lines 4 to 6 of Algorithm 2. After a failure the offspring is left half repaired. */
  repair(limit: number, random: Random): boolean {
    const x = this.#x, operators = this.#operators;
    x.added.size = 0;
    if (x.setSize > limit) return false;
    if (staysClean(operators, x, this.dropped)) return true;
    const isRepaired = operators.repair(x, this.dropped, limit, random);
    // Users' modules are not type-checked, and a missing answer would pass for a failed repair.
    if (typeof isRepaired !== "boolean") throw new Error("the repair must return true or false");
    return isRepaired && x.setSize <= limit;
  }

  powerLawJump(random: Random): void {
    const x = this.#x, slots = x.slotCount;
    const point = random.uniform() * this.#powerSums[x.setSize];
    let count = 1;
    while (count < x.setSize && this.#powerSums[count] <= point) count++;
    while (this.dropped.size < count) {
      const v = x.memberAt(random.below(slots));
      if (v >= 0) this.drop(v);
    }
  }

  paperJump(random: Random): void {
    const x = this.#x;
    for (let slot = x.slotCount - 1; slot >= 0; slot--) {
      const v = x.memberAt(slot);
      if (v >= 0 && !random.chance(this.keepProbability)) this.drop(v);
    }
  }
}
