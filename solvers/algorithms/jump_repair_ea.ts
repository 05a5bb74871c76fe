import type { Observer, Outcome, Task } from "../algorithm.ts";
import { flipProbability, Mutation } from "../operators/standard_mutation.ts";
import { Candidate } from "../points/candidate.ts";
import type { Operators } from "../problem.ts";
import type { Random } from "../random.ts";
import { JumpAndRepair } from "./jump_and_repair.ts";

/** Algorithm 1 on one graph, for any k. */
export type Search = (k: number, random: Random, budget: number, observe?: Observer) => Outcome;

/** What both engines build Algorithm 1 from. */
export interface Parts {
  x: Candidate;
  operators: Operators;
  mutation: Mutation;
  /** The chance that a bit flips. */
  q: number;
  jumpAndRepair: JumpAndRepair;
}

export function partsFor({ problem, graph, options }: Task): Parts {
  const x = new Candidate(graph.n);
  const operators = problem.bind(graph, options);
  const q = flipProbability(Number(options.mutationRate), 2 * graph.n);
  const jumpAndRepair = new JumpAndRepair(x, operators, {
    keepProbability: Number(options.keepProbability),
    exponent: options.exponent === undefined ? undefined : Number(options.exponent),
  });
  return { x, operators, mutation: new Mutation(2 * graph.n, q), q, jumpAndRepair };
}

/** Algorithm 1, the (1+1) EA with focused jump-and-repair, step by step. */
export function jumpRepairEa(task: Task): Search {
  const { n } = task.graph;
  const { x, operators, mutation, jumpAndRepair } = partsFor(task);

  return (k, random, budget, observe) => {
    x.randomise(k, random); // line 1
    let fitness = x.fitness(operators.isClean(x));
    let iterations = 0, evaluations = 1;
    let firstFeasible = fitness >= 0 ? 0 : undefined;
    observe?.(0, fitness, n - fitness);

    while (fitness < n && iterations < budget) { // line 2
      x.flip(mutation.draw(random)); // line 3
      iterations++;
      evaluations++;
      const clean = operators.isClean(x);
      if (clean && x.setSize > k) { // line 4
        // The repaired string is at least as fit exactly when its set is no larger.
        jumpAndRepair.attempt(x.setSize, random); // lines 5 and 6
        evaluations++;
      }
      const offspringFitness = x.fitness(clean);
      if (offspringFitness >= fitness) x.accept(); // line 7
      else x.reject();

      if (offspringFitness > fitness) {
        fitness = offspringFitness;
        if (fitness >= 0) firstFeasible ??= iterations;
        observe?.(iterations, fitness, n - fitness);
      }
    }
    return { solved: fitness === n, set: x.members(), iterations, firstFeasible, evaluations };
  };
}
