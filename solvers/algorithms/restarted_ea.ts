import type { Observer, Solver, Task } from "../algorithm.ts";

/** Starts `ea` afresh every c·n ln n iterations. Each new start point counts as an iteration. */
export function restartedEa({ graph: { n }, options }: Task, ea: Solver): Solver {
  const period = Math.max(1, Math.ceil(Number(options.restartConstant) * n * Math.log(n || 1)));
  return {
    engine: ea.engine,
    run(random, budget, observe) {
      let best = Infinity, firstFeasible: number | undefined;
      for (let start = 0;; start += period + 1) {
        const observeBest: Observer = (iteration, fitness, gap, look) => {
          if (fitness < best || gap === 0) observe?.(start + iteration, best = fitness, gap, look);
        };
        const last = ea.run(random, Math.min(period, budget - start), observeBest);
        if (last.firstFeasible !== undefined) firstFeasible ??= start + last.firstFeasible;
        const iterations = start + last.iterations;
        if (!last.solved && iterations < budget) continue;
        return {
          ...last,
          iterations,
          firstFeasible,
          evaluations: last.evaluations && iterations + 1,
        };
      }
    },
  };
}
