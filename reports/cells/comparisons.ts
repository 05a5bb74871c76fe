import { groups } from "d3-array";
import { holm, type RankTest, rankTest } from "../statistics/rank_test.ts";
import type { Summary } from "./summary.ts";

export const ALPHA = 0.05;
/** With more algorithms than this, each is compared with the first alone. */
const MAX_FOR_ALL_PAIRS = 5;

/** Two algorithms on the same graphs. `p` has Holm's correction over the whole study. */
export interface Comparison extends RankTest {
  first: Summary;
  second: Summary;
  faster?: Summary;
}

/** The cells of each setting of each experiment. */
export function bySetting(cells: readonly Summary[]): Summary[][] {
  return groups(cells, (cell) => `${cell.experiment}\n${cell.instance}`).map(([, group]) => group);
}

export function compare(cells: readonly Summary[]): Comparison[] {
  const tests = bySetting(cells).flatMap((group) =>
    group.slice(0, group.length > MAX_FOR_ALL_PAIRS ? 1 : -1).flatMap((first, i) =>
      group.slice(i + 1).flatMap((second) => {
        const others = new Map(second.graphs.map((graph) => [graph.instance, graph]));
        const pairs = first.graphs.filter(({ instance }) => others.has(instance))
          .map((graph) => [graph, others.get(graph.instance)!] as const);
        return pairs.length > 0 ? [{ first, second, ...rankTest(pairs) }] : [];
      })
    )
  );
  return holm(tests.map(({ p }) => p)).map((p, i) => {
    const { first, second, effect } = tests[i];
    return { ...tests[i], p, faster: p >= ALPHA ? undefined : effect > 0.5 ? first : second };
  });
}
