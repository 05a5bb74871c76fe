import type { Graph } from "../graphs/graph.ts";
import type { Parameters, Settings } from "./parameter.ts";
import type { Problem } from "./problem.ts";
import type { Random } from "./random.ts";

/** `reference` follows the listings step by step; `fast` has the same run-time distribution. */
export type Engine = "fast" | "reference";

/** Raise a number whenever the same seed would give that engine's runs other results. */
export const ENGINE_VERSIONS: Readonly<Record<Engine, number>> = { fast: 1, reference: 1 };

/** What an algorithm is asked to do: find a solution of size at most `k`. */
export interface Task {
  /** The problem to solve. */
  readonly problem: Problem;
  /** The graph, which has no self-loops. */
  readonly graph: Graph;
  /** The largest size of a solution. */
  readonly k: number;
  /** A size that no solution is below. It is the optimum where that is proved. */
  readonly lowerBound: number;
  /** The engine asked for. */
  readonly engine: Engine;
  /** The options of the algorithm and of the problem, with their defaults filled in. */
  readonly options: Settings;
}

/** What a replay draws of a search point. */
export interface Snapshot {
  /** The set's members. */
  set: number[];
  /** The subgraph's vertices. The default is all. */
  subgraph?: number[];
  /** If a jump made the point, the members that it dropped, and those that the repair added. */
  jump?: { dropped: number[]; repaired: number[] };
}

/**
 * Hears of the start point and of each improvement. `gap` is the fitness still missing. Only a
 * replay calls `look`, so it may be slow.
 */
export type Observer = (
  iteration: number,
  fitness: number,
  gap: number,
  look?: () => Snapshot,
) => void;

/** How a run ended. */
export interface Outcome {
  /** Whether it found a solution within its budget. */
  solved: boolean;
  /** The solution, or else the set that it held last. */
  set: number[];
  /** Offspring made, which is the budget if it ran out. The start point is iteration 0. */
  iterations: number;
  /** The iteration of the first feasible point. */
  firstFeasible?: number;
  /** Fitness evaluations, where they are counted. */
  evaluations?: number;
  /** The part of `iterations` that was added without being simulated or charged to the budget. */
  skippedIterations?: number;
}

/** An algorithm made ready for one task. */
export interface Solver {
  /** The engine in use. The default is `reference`. */
  readonly engine?: Engine;
  /** Makes one run of at most `budget` iterations. It must depend on its arguments alone. */
  run(random: Random, budget: number, observe?: Observer): Outcome;
}

/** A randomised search heuristic. */
export interface Algorithm {
  /** What specs call it. */
  readonly name: string;
  /** The names of the problems that it solves. The default is all. */
  readonly problems?: readonly string[];
  /** Whether it seeks the optimum itself, so that a solution larger than k counts as solved. */
  readonly ignoresK?: boolean;
  /** The options that a spec may set for the given problem. */
  options?(problem: Problem): Parameters;
  /** Does the work that all runs on a task share. */
  prepare(task: Task): Solver;
}
