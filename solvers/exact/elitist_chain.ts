/** A Markov chain that takes an offspring only if it is at least as fit as its parent. */
export interface ElitistChain {
  /** Of each state. Higher is better. */
  fitness: Float64Array;
  start: Float64Array;
  isFinal(state: number): boolean;
  /** The chance of each offspring, in an array that is valid until the next call. */
  offspring(parent: number): Float64Array;
}

/** The mean number of iterations. It is not finite if a run may never end. */
export function expectedTime(chain: ElitistChain): number {
  return expectedValue(chain, 1, () => 0);
}

/** The chance that a run passes through one of the given states. */
export function chanceOfReaching(
  chain: ElitistChain,
  isTarget: (state: number) => boolean,
): number {
  const isFinal = (state: number): boolean => isTarget(state) || chain.isFinal(state);
  return expectedValue({ ...chain, isFinal }, 0, (state) => Number(isTarget(state)));
}

/** The mean of `cost` for each iteration, plus the prize of the final state. */
function expectedValue(
  chain: ElitistChain,
  cost: number,
  prize: (state: number) => number,
): number {
  const { fitness, start } = chain, states = [...fitness.keys()];
  const values = fitness.map((_, state) => chain.isFinal(state) ? prize(state) : NaN);
  const isKnown = states.map(chain.isFinal);
  const levels = Map.groupBy(states.filter((state) => !isKnown[state]), (state) => fitness[state]);
  // No state leads to a worse one, so each level needs only the values of those above it.
  for (const [height, level] of [...levels].sort(([a], [b]) => b - a)) {
    const above = states.filter((state) => isKnown[state] && fitness[state] >= height);
    const equations = level.map((parent): Equation => {
      const chances = chain.offspring(parent);
      let exit = 0, gain = cost;
      for (const state of above) {
        if (chances[state] === 0) continue;
        exit += chances[state];
        gain += chances[state] * values[state];
      }
      return { within: Float64Array.from(level, (state) => chances[state]), exit, gain };
    });
    solveLevel(equations).forEach((value, i) => {
      values[level[i]] = value;
      isKnown[level[i]] = true;
    });
  }
  return start.reduce((sum, chance, state) => chance > 0 ? sum + chance * values[state] : sum, 0);
}

/** (chance of leaving the state) · value = gain + Σ within[j] · value of j, over other states j. */
interface Equation {
  within: Float64Array;
  /** The chance of going to a state whose value is known. */
  exit: number;
  gain: number;
}

/**
 * Eliminates the states one by one. The chance of leaving a state is always a sum: as 1 minus the
 * chance of staying it would round to 0 in just the traps that decide the mean.
 */
function solveLevel(equations: Equation[]): number[] {
  const leaving: number[] = [];
  for (let last = equations.length - 1; last >= 0; last--) {
    const { within, exit, gain } = equations[last];
    leaving[last] = within.subarray(0, last).reduce((sum, chance) => sum + chance, exit);
    for (const other of equations.slice(0, last)) {
      const share = other.within[last] / leaving[last];
      if (share === 0) continue;
      for (let j = 0; j < last; j++) other.within[j] += share * within[j];
      other.exit += share * exit;
      other.gain += share * gain;
    }
  }
  const values: number[] = [];
  equations.forEach(({ within, gain }, i) => {
    values.push(values.reduce((sum, value, j) => sum + within[j] * value, gain) / leaving[i]);
  });
  return values;
}
