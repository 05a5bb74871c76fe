import { FileWriter } from "./disk/files.ts";
import { parameterColumns, type Row, RowFormat } from "./row.ts";
import type { Sink } from "./tee.ts";

/**
 * A sink that writes rows to a new file in the format of `runs.csv`. Parameters other than those
 * of the built-in families get a column if they are named in `parameters`.
 *
 * @example
 * ```ts
 * import { csvSink, instances, jobs, runJobs, tee } from "jump-repair";
 * import assert from "node:assert/strict";
 *
 * const path = Deno.makeTempFileSync();
 * const graphs = instances({ family: "biclique", n: 10, k: 2 });
 * await tee(runJobs(jobs(graphs, { runs: 3 })), csvSink(path));
 * assert.equal(Deno.readTextFileSync(path).trim().split("\n").length, 4);
 * Deno.removeSync(path);
 * ```
 */
export function csvSink(path: string, parameters: readonly string[] = []): Sink<Row> {
  const format = new RowFormat(parameterColumns(parameters));
  const writer = new FileWriter(path);
  writer.write(format.header);
  return { write: (row) => writer.write(format.line(row)), close: () => writer.close() };
}
