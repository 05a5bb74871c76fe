import type { Observer, Outcome, Task } from "../algorithm.ts";
import type { FlipSource, OperatorTask } from "../operator.ts";
import { paperJump } from "../operators/paper_jump.ts";
import { paperRepair } from "../operators/paper_repair.ts";
import { standardMutation } from "../operators/standard_mutation.ts";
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
  mutation: FlipSource;
  jumpAndRepair: JumpAndRepair;
}

export function partsFor(task: OperatorTask): Parts {
  const { graph, jump = paperJump, repair = paperRepair, mutation = standardMutation } = task;
  const x = new Candidate(graph.n);
  const operators = task.problem.bind(graph, task.options);
  const jumpAndRepair = new JumpAndRepair(
    x,
    operators,
    jump.prepare(task),
    repair.prepare(task, operators),
  );
  return { x, operators, mutation: mutation.prepare(task, 2 * graph.n), jumpAndRepair };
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
    observe?.(0, fitness, n - fitness, jumpAndRepair.look);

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
        observe?.(iterations, fitness, n - fitness, jumpAndRepair.look);
      }
    }
    return { solved: fitness === n, set: x.members(), iterations, firstFeasible, evaluations };
  };
}
