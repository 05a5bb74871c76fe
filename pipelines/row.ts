import { type Field, formatFields } from "../graphs/delimited.ts";
import type { Engine } from "../solvers/algorithm.ts";
import type { Settings } from "../solvers/parameter.ts";

/** What made a run, beyond the names in its row. */
export interface Setup {
  /** The master seed. */
  seed: number;
  /** The name of the algorithm behind the row's label. */
  algorithm: string;
  /** Its options that are not at their defaults. */
  options: Settings;
}

/** One run. The keys are the columns of `runs.csv`, but for `parameters`, `setup` and `trace`. */
export interface Row {
  /** The experiment's name. */
  experiment: string;
  /** The problem's name. */
  problem: string;
  /** The instance's family. */
  family: string;
  /** The instance's name. */
  instance: string;
  /** The number of vertices. */
  n: number;
  /** The number of edges. */
  m: number;
  /** The size that was looked for. */
  k: number;
  /** The size of a minimum solution, where it is proved. */
  optimum?: number;
  /** The algorithm's label. */
  algorithm: string;
  /** The engine that made the run. */
  engine: Engine;
  /** The run's number, from 1. */
  run: number;
  /** The most iterations that it could simulate. */
  budget: number;
  /** Whether it found a solution. If not, `iterations` is censored. */
  solved: boolean;
  /** Offspring made. */
  iterations: number;
  /** The iteration of the first feasible point. */
  first_feasible?: number;
  /** The size of the solution found. */
  solution_size?: number;
  /** Fitness evaluations, which only the reference engine counts. */
  evaluations?: number;
  /** The part of `iterations` that `restart` added for phases that cannot succeed. */
  skipped_iterations?: number;
  /** The fitness still missing at the end. It is 0 if solved, and unknown without `observe`. */
  gap?: number;
  /** The family's parameters. */
  parameters: Settings;
  /** Lets the statistics tell a built-in algorithm from its label. */
  setup?: Setup;
  /** Where traced, the start and each improvement. `gap` is the fitness still missing. */
  trace?: [iteration: number, fitness: number, gap: number][];
}

/** The columns before the parameters. `gap` stands after those, so that no older column moves. */
export const RUN_COLUMNS = [
  "experiment",
  "problem",
  "family",
  "instance",
  "n",
  "m",
  "k",
  "optimum",
  "algorithm",
  "engine",
  "run",
  "budget",
  "solved",
  "iterations",
  "first_feasible",
  "solution_size",
  "evaluations",
  "skipped_iterations",
] as const;

/** Always present, so that adding an experiment leaves the other rows as they are. */
const PARAMETER_COLUMNS = ["p", "count", "replicate", "order", "blocks", "epsilon", "path"];

/** Names that a family cannot give a parameter. Its `n` and `k` share the columns of those names. */
export const RESERVED_COLUMNS: readonly string[] = [...RUN_COLUMNS, "replicate"]
  .filter((column) => column !== "n" && column !== "k");

/** The columns that follow `RUN_COLUMNS`, given the names of the families' parameters. */
export function parameterColumns(names: Iterable<string>): string[] {
  const taken: readonly string[] = [...RUN_COLUMNS, ...PARAMETER_COLUMNS];
  const further = [...new Set(names)].filter((name) => !taken.includes(name));
  return [...PARAMETER_COLUMNS, ...further.sort()];
}

/** What the column `gap` is called where a family has a parameter of that name. */
export const SPARE_GAP_COLUMN = "fitness_gap";

/** Writes rows as lines of CSV. Format version 1 has no `gap`. */
export class RowFormat {
  readonly header: string;
  #parameters: readonly string[];
  #last?: Row;
  #start = "";
  #end = "";

  #hasGap: boolean;

  constructor(parameters: readonly string[], hasGap = true) {
    const gap = parameters.includes("gap") ? SPARE_GAP_COLUMN : "gap";
    this.header = `${formatFields([...RUN_COLUMNS, ...parameters, ...hasGap ? [gap] : []])}\n`;
    this.#hasGap = hasGap;
    this.#parameters = parameters;
  }

  line(row: Row): string {
    // Quoting text is the costly part, and neighbouring rows share theirs.
    const last = this.#last;
    if (!last || row.parameters !== last.parameters || !sharesStart(row, last)) {
      this.#start = formatFields(START_COLUMNS.map((column): Field => row[column]));
      this.#end = formatFields(this.#parameters.map((name) => row.parameters[name]));
      this.#last = row;
    }
    return `${this.#start},${row.run},${row.budget},${row.solved},${row.iterations},` +
      `${row.first_feasible ?? ""},${row.solution_size ?? ""},` +
      `${row.evaluations ?? ""},${row.skipped_iterations ?? ""},${this.#end}` +
      (this.#hasGap ? `,${row.gap ?? ""}\n` : "\n");
  }
}

const START_COLUMNS = RUN_COLUMNS.slice(0, RUN_COLUMNS.indexOf("run"));

function sharesStart(a: Row, b: Row): boolean {
  return START_COLUMNS.every((column) => a[column] === b[column]);
}
