import { sum } from "d3-array";
import { createGraph } from "jump-repair";
import { bicliqueEdges } from "../../support/graphs.ts";
import { distributionAfter, standardEaChain } from "../../support/markov_chain.ts";
import { assertMean, runTimes, taskFor } from "../../support/samples.ts";

Deno.test("ea-restart has the mean that follows from the plain EA's chain", () => {
  const edges = bicliqueEdges(2, 3), chain = standardEaChain(5, edges, 2);
  const period = Math.ceil(5 * Math.log(5));
  const unsolved = Array.from(
    { length: period + 1 },
    (_, steps) =>
      sum(distributionAfter(chain, steps), ([state, chance]) => chain.isFinal(state) ? 0 : chance),
  );
  // Each attempt that fails costs its period, and one iteration for the next start point.
  const exact = sum(unsolved) / (1 - unsolved[period]);
  const task = taskFor(createGraph(5, edges), 2, { options: { restartConstant: 1 } });
  assertMean(runTimes("ea-restart", task, 100_000), exact);
});
