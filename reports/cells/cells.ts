import { join } from "node:path";
import { InputError } from "../../graphs/input_error.ts";
import type { Row } from "../../pipelines/row.ts";
import { parseInstanceName } from "../../pipelines/spec/instance_name.ts";
import { describeRun, Plan, seriesKey } from "../../pipelines/spec/plan.ts";
import type { Spec } from "../../pipelines/spec/spec.ts";
import { type Manifest, RUNS_FILE } from "../../pipelines/store/manifest.ts";
import { readRows } from "../../pipelines/store/read_rows.ts";
import type { Settings } from "../../solvers/parameter.ts";
import type { Sample } from "../statistics/sample.ts";

/** The runs of one algorithm on one graph, in the order of their numbers. */
export interface GraphRuns extends Sample {
  instance: string;
  optimum?: number;
  runs: number[];
  /** A run that never was feasible counts with all its iterations. */
  firstFeasible: number[];
  neverFeasible: number;
  /** How many runs returned a solution of the optimal size. */
  optimal: number;
  /** What `restart` adds to each run without simulating it. */
  skipped: number;
}

/** The runs of one algorithm on the graphs of one setting of a family's parameters. */
export interface Cell {
  experiment: string;
  problem: string;
  family: string;
  /** The instances' name without the replicate. */
  instance: string;
  settings: Settings;
  n: number;
  k: number;
  budget: number;
  label: string;
  /** The algorithm's name if it ran with its default options. */
  standard?: string;
  graphs: GraphRuns[];
}

/** A sink that sorts rows into cells. It keeps four numbers of a run. */
export class CellCollector {
  #spec?: Spec;
  #rank = new Map<string, number>();
  #cells = new Map<string, Cell>();
  #graphs = new Map<string, GraphRuns>();
  #last?: { row: Row; graph: GraphRuns };

  /** The plan tells which algorithm is behind a label, and the order of the cells. */
  constructor(plan?: Plan) {
    this.#spec = plan?.spec;
    for (const { experiment, recipe, variant } of plan?.series ?? []) {
      const key = seriesKey(experiment.name, parseInstanceName(recipe.name).stem, variant.label);
      if (!this.#rank.has(key)) this.#rank.set(key, this.#rank.size);
    }
  }

  write(row: Row): void {
    const last = this.#last?.row;
    const isLast = last?.instance === row.instance && last.algorithm === row.algorithm &&
      last.experiment === row.experiment;
    if (!isLast) this.#last = { row, graph: this.#graphOf(row) };
    const { graph } = this.#last!;
    graph.runs.push(row.run);
    graph.iterations.push(row.iterations);
    graph.solved.push(Number(row.solved));
    graph.firstFeasible.push(row.first_feasible ?? row.iterations);
    if (row.first_feasible === undefined) graph.neverFeasible++;
    if (row.solved && row.solution_size === row.optimum) graph.optimal++;
  }

  /** The cells, in an order that does not depend on that of the rows. `source` names those. */
  cells(source = "The rows"): Cell[] {
    const rank = (key: string): number => this.#rank.get(key) ?? this.#rank.size;
    const replicate = ({ instance }: GraphRuns): number =>
      parseInstanceName(instance).replicate ?? 0;
    return [...this.#cells].sort(([a], [b]) => rank(a) - rank(b)).map(([, cell]) => {
      cell.graphs.sort((a, b) => replicate(a) - replicate(b));
      for (const graph of cell.graphs) {
        sortByRun(graph);
        const run = graph.runs.find((run, i) => run === graph.runs[i - 1]);
        if (run === undefined) continue;
        const twice = describeRun({
          ...cell,
          instance: graph.instance,
          algorithm: cell.label,
          run,
        });
        throw new InputError(`${source}: ${twice} stands twice.`);
      }
      return cell;
    });
  }

  #graphOf(row: Row): GraphRuns {
    const key = seriesKey(row.experiment, row.instance, row.algorithm);
    if (this.#graphs.has(key)) return this.#graphs.get(key)!;
    // Text that is a piece of a line would keep the whole megabyte that it was cut from.
    const copy: Row = JSON.parse(JSON.stringify(row));
    const { instance, optimum, skipped_iterations: skipped = 0 } = copy;
    const runs = { runs: [], iterations: [], solved: [], firstFeasible: [] };
    const graph = { instance, optimum, skipped, ...runs, neverFeasible: 0, optimal: 0 };
    this.#graphs.set(key, graph);
    this.#cellOf(copy).graphs.push(graph);
    return graph;
  }

  #cellOf({ experiment, problem, family, instance, n, k, budget, algorithm: label }: Row): Cell {
    const { stem, settings } = parseInstanceName(instance);
    const key = seriesKey(experiment, stem, label);
    if (!this.#cells.has(key)) {
      const { name, label: _, ...options } = this.#spec?.experiments.find(({ name }) =>
        name === experiment
      )
        ?.algorithms.find((variant) => variant.label === label) ?? { name: label, label };
      const standard = Object.keys(options).length === 0 ? name : undefined;
      const names = { experiment, problem, family, instance: stem, label, standard };
      this.#cells.set(key, { ...names, settings, n, k, budget, graphs: [] });
    }
    return this.#cells.get(key)!;
  }
}

function sortByRun(graph: GraphRuns): void {
  const { runs } = graph;
  if (runs.every((run, i) => i === 0 || runs[i - 1] <= run)) return;
  const order = runs.map((_, i) => i).sort((a, b) => runs[a] - runs[b]);
  for (const column of ["runs", "iterations", "solved", "firstFeasible"] as const) {
    graph[column] = order.map((i) => graph[column][i]);
  }
}

export function readCells(
  folder: string,
  manifest: Manifest | undefined,
  onWarning: (message: string) => void,
): Cell[] {
  const path = join(folder, RUNS_FILE), plan = manifest && new Plan(manifest.spec, ".");
  const collector = new CellCollector(plan);
  let hasWarned = false;
  for (const { row, line } of readRows(path, { salvage: manifest?.status === "unfinished" })) {
    collector.write(row);
    if (hasWarned || !plan || plan.find(row)) continue;
    hasWarned = true;
    onWarning(`${path}, line ${line}: the manifest has no ${describeRun(row)}, but it is counted.`);
  }
  return collector.cells(path);
}
