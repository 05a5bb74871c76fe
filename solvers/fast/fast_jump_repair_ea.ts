import type { Observer, Outcome } from "../algorithm.ts";
import { type Parts, partsFor } from "../algorithms/jump_repair_ea.ts";
import type { OperatorTask } from "../operator.ts";
import type { Candidate } from "../points/candidate.ts";
import { staysClean } from "../problem.ts";
import type { Random } from "../random.ts";
import { FeasibleEvents } from "./feasible_events.ts";

/** Algorithm 1, without the iterations that cannot change a feasible parent. */
export class FastJumpRepairEa {
  readonly x: Candidate;
  #parts: Parts;
  #events: FeasibleEvents;
  #iterations = 0;

  constructor(task: OperatorTask) {
    this.#parts = partsFor(task);
    this.x = this.#parts.x;
    this.#events = new FeasibleEvents(task, this.#parts);
  }

  search(k: number, random: Random, budget: number, observe?: Observer): Outcome {
    const { x } = this;
    x.randomise(k, random);
    const feasible = this.#reachFeasible(random, budget, observe);
    const firstFeasible = feasible ? this.#iterations : undefined;
    if (feasible) {
      this.#events.start();
      this.#growSubgraph(random, budget, Infinity, observe);
    }
    const solved = feasible && x.subgraphSize === x.n;
    return { solved, set: x.members(), iterations: this.#iterations, firstFeasible };
  }

  /** Moves to the point in which each vertex has the given status. It must be feasible. */
  startAt(k: number, statusOf: (v: number) => number): void {
    this.x.reset(k, statusOf);
    this.#events.start();
  }

  /** Goes on from there, and returns the iterations. Events, unlike those, take a steady time. */
  proceed(random: Random, budget: number, maxEvents: number): number {
    this.#iterations = 0;
    this.#growSubgraph(random, budget, maxEvents);
    return this.#iterations;
  }

  /** This phase is short, and most of its steps change something, so each one is simulated. */
  #reachFeasible(random: Random, budget: number, observe?: Observer): boolean {
    const { x, operators, mutation, jumpAndRepair } = this.#parts;
    let parentClean = operators.isClean(x), fitness = x.fitness(parentClean), iterations = 0;
    observe?.(0, fitness, x.n - fitness, jumpAndRepair.look);
    while (fitness < 0 && iterations < budget) {
      const flips = mutation.draw(random);
      iterations++;
      if (flips.size === 0 && !parentClean) continue;
      x.flip(flips);
      const clean = parentClean ? staysClean(operators, x, x.touched) : operators.isClean(x);
      if (clean && x.setSize > x.k) jumpAndRepair.attempt(x.setSize, random);
      const offspringFitness = x.fitness(clean);
      if (offspringFitness < fitness) {
        x.reject();
        continue;
      }
      x.accept();
      if (offspringFitness > fitness) {
        observe?.(iterations, offspringFitness, x.n - offspringFitness, jumpAndRepair.look);
      }
      fitness = offspringFitness;
      parentClean = clean;
    }
    this.#iterations = iterations;
    return fitness >= 0;
  }

  #growSubgraph(random: Random, budget: number, maxEvents: number, observe?: Observer): void {
    const { x } = this, events = this.#events, { look } = this.#parts.jumpAndRepair;
    let iterations = this.#iterations;
    for (let left = maxEvents; left > 0 && x.subgraphSize < x.n && iterations < budget; left--) {
      const fitness = x.subgraphSize;
      iterations += events.advance(budget - iterations, random);
      if (x.subgraphSize > fitness) {
        observe?.(iterations, x.subgraphSize, x.n - x.subgraphSize, look);
      }
    }
    this.#iterations = Math.min(iterations, budget);
  }
}
