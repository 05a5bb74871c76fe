import type { Graph } from "../graphs/graph.ts";
import type { Parameters, Settings } from "./parameter.ts";
import type { Vertices } from "./points/vertex_list.ts";
import type { Random } from "./random.ts";

/** The paper's string x = (x_S, x_V): a set, and the subgraph that it is meant to solve. */
export interface SearchPoint {
  /** The largest size of a solution. */
  readonly k: number;
  /** |x_S|, which counts members outside the subgraph too. */
  readonly setSize: number;
  /** The vertices of x_S in ascending order, as a new array. */
  members(): number[];
  /** Whether `v` is in x_S. */
  inSet(v: number): boolean;
  /** Whether `v` is in x_V. */
  inSubgraph(v: number): boolean;
  /** Whether `v` is in x_V but not in x_S. The free vertices must hold no conflict. */
  isFree(v: number): boolean;
  /** Puts `v` into x_S, unless it is there. Only a repair may call this. */
  add(v: number): void;
}

/** What the algorithms need to know about a problem, for one graph. */
export interface Operators {
  /** Whether the free vertices hold no conflict, that is, whether x is solution feasible. */
  isClean(x: SearchPoint): boolean;
  /** The same, but quicker: any conflict is known to include a free vertex of `changed`. */
  staysClean?(x: SearchPoint, changed: Vertices): boolean;
  /**
   * Adds vertices until x, which was clean before a jump took `dropped` out of x_S, is clean again.
   * Returns false if that fails. It may give up once `x.setSize` exceeds `limit`.
   */
  repair(x: SearchPoint, dropped: Vertices, limit: number, random: Random): boolean;
  /**
   * The repair without chance, which lets iterative compression prove optima. It adds as few
   * vertices as possible, none of them dropped, given the guess `guesses[v]` for each dropped `v`.
   */
  complete?(x: SearchPoint, dropped: Vertices, limit: number, guesses: Uint8Array): boolean;
  /** How many values a guess can take. The default is 1. */
  readonly guessCount?: number;
}

/** A vertex deletion problem whose solutions are closed under induced subgraphs. */
export interface Problem {
  /** What specs and result files call it. */
  readonly name: string;
  /** Whether its graphs are directed. The default is no. */
  readonly directed?: boolean;
  /** The chance that the jump keeps a member. The default is 1/2. */
  readonly keepProbability?: number;
  /** Options of the repair, which a spec sets beside the algorithm's own. */
  readonly options?: Parameters;
  /** The factor of the run-time bound that depends on k, such as 2^k. */
  growth(k: number): number;
  /** Whether `solution` solves `graph`. It should share no code with the operators. */
  check(graph: Graph, solution: readonly number[]): boolean;
  /** Makes the operators for a graph without self-loops. */
  bind(graph: Graph, options: Settings): Operators;
  /** Why `graph` is no instance of the problem, if it is none. */
  complaint?(graph: Graph): string | undefined;
  /** A good first solution, found quickly. */
  greedy?(graph: Graph): number[];
  /** A size that no solution is below, found quickly. */
  lowerBound?(graph: Graph): number;
}

export function staysClean(operators: Operators, x: SearchPoint, changed: Vertices): boolean {
  return operators.staysClean ? operators.staysClean(x, changed) : operators.isClean(x);
}

/** Why an algorithm or an operator is not for `problem`, if it is not. */
export function problemComplaint(
  { name, problems }: { name: string; problems?: readonly string[] },
  problem: Problem,
  verb = "solves",
): string | undefined {
  if (!problems || problems.includes(problem.name)) return undefined;
  return `${name} ${verb} only ${problems.join(", ")}, not ${problem.name}`;
}
