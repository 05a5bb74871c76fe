import { createHash } from "node:crypto";

const COLUMNS = [
  ...["experiment", "problem", "family", "instance", "n", "m", "k", "optimum", "algorithm"],
  ...["engine", "run", "budget", "solved", "iterations", "first_feasible", "solution_size"],
  ...["evaluations", "skipped_iterations", "p", "count", "replicate", "order", "blocks"],
  ...["epsilon", "path"],
];

/** For each experiment and algorithm, a digest of the columns that release 1 had in `runs.csv`. */
export function digestsOf(rows) {
  const groups = Map.groupBy(rows, (row) => `${row.experiment}: ${row.algorithm}`);
  return Object.fromEntries([...groups].map(([name, own]) => {
    const values = JSON.stringify(own.map((row) => COLUMNS.map((column) => row[column])));
    return [name, createHash("sha256").update(values).digest("hex").slice(0, 16)];
  }));
}
