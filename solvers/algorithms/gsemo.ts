import type { Snapshot, Solver, Task } from "../algorithm.ts";
import { flipProbability, StandardMutation } from "../operators/standard_mutation.ts";
import { coverGap, CoverString, membersOf } from "../points/cover_string.ts";
import { VertexList } from "../points/vertex_list.ts";
import type { Random } from "../random.ts";

/** Global SEMO on (size, uncovered edges), until it holds a cover of size at most k. */
export function gsemo({ graph, k, options }: Task): Solver {
  const { n } = graph;
  const standard = new StandardMutation(n, flipProbability(Number(options.mutationRate), n));
  const focused = new VertexList(n);

  /** Kratsch and Neumann's mutation: ends of uncovered edges flip with probability 1/2. */
  function alternativeFlips(parent: CoverString, random: Random): VertexList {
    const usual = standard.draw(random);
    if (!random.chance(0.5)) return usual;
    focused.size = 0;
    for (let v = 0; v < n; v++) {
      const isEnd = !parent.bits[v] && parent.outside[v] > 0;
      if (isEnd ? random.chance(0.5) : usual.has(v)) focused.push(v);
    }
    return focused;
  }
  const drawFlips = options.mutation === "alternative"
    ? alternativeFlips
    : (_: CoverString, random: Random): VertexList => standard.draw(random);

  return {
    run(random, budget, observe) {
      const best = CoverString.random(graph, random);
      const population = new Population(new CoverString(graph).copy(best));
      const gap = (): number => coverGap(best.fitness, best.uncovered, k);
      const look = (): Snapshot => ({ set: membersOf(best.bits) });
      let iterations = 0;
      let firstFeasible = best.uncovered === 0 ? 0 : undefined;
      observe?.(0, best.fitness, gap(), look);

      while (gap() > 0 && iterations < budget) {
        const parent = population.members[random.below(population.members.length)];
        const flips = drawFlips(parent, random);
        iterations++;
        if (flips.size === 0) continue;
        if (population.dominates(parent.sizeAfter(flips), parent.uncoveredAfter(flips))) continue;
        const offspring = (population.retired.pop() ?? new CoverString(graph)).copy(parent);
        offspring.flip(flips);
        population.add(offspring);

        if (offspring.uncovered === 0) firstFeasible ??= iterations;
        if (offspring.fitness < best.fitness || offspring.uncovered === 0 && offspring.size <= k) {
          best.copy(offspring);
          observe?.(iterations, best.fitness, gap(), look);
        }
      }
      const set = membersOf(best.bits);
      return { solved: gap() === 0, set, iterations, firstFeasible, evaluations: iterations + 1 };
    },
  };
}

/** Strings of which none is as good as another in both objectives. */
class Population {
  readonly members: CoverString[] = [];
  /** Former members, whose arrays are used again: new ones would cost more than all else. */
  readonly retired: CoverString[] = [];
  /** At index s + 1, the fewest uncovered edges of a member of size at most s. */
  #fewest: Float64Array;

  constructor(first: CoverString) {
    this.#fewest = new Float64Array(first.bits.length + 2).fill(Infinity);
    this.add(first);
  }

  dominates(size: number, uncovered: number): boolean {
    return this.#fewest[size + 1] < uncovered || this.#fewest[size] <= uncovered;
  }

  /** Takes a string that is not dominated, in place of all that are no better. */
  add(x: CoverString): void {
    const { size, uncovered } = x, { members } = this;
    for (let i = members.length - 1; i >= 0; i--) {
      if (members[i].size < size || members[i].uncovered < uncovered) continue;
      this.retired.push(members[i]);
      members[i] = members[members.length - 1];
      members.pop();
    }
    members.push(x);
    for (let at = size + 1; this.#fewest[at] > uncovered; at++) this.#fewest[at] = uncovered;
  }
}
