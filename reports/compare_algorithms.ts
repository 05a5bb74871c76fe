import type { Row } from "../pipelines/row.ts";
import { compare, type ComparisonRecord, comparisonRecord } from "./cells/comparisons.ts";
import { summariesOf } from "./summarise.ts";

/**
 * Tests the algorithms against each other on each setting of the graphs, as the page does.
 *
 * @example
 * ```ts
 * import { compareAlgorithms, instances, jobs, runJobs } from "jump-repair";
 * import assert from "node:assert/strict";
 *
 * const graphs = instances({ family: "clique-anticlique", n: 30, k: 3 });
 * const rows = runJobs(jobs(graphs, { algorithms: ["jump-repair", "ea"], runs: 20 }));
 * const [{ faster }] = await compareAlgorithms(rows);
 * assert.equal(faster, "ea");
 * ```
 */
export async function compareAlgorithms(
  rows: Iterable<Row> | AsyncIterable<Row>,
): Promise<ComparisonRecord[]> {
  return compare(await summariesOf(rows)).map(comparisonRecord);
}
