import assert from "node:assert/strict";
import { sum } from "d3-array";
import { createGraph } from "jump-repair";
import { bicliqueEdges } from "../../support/graphs.ts";
import {
  distributionAfter,
  expectedTime,
  jumpRepairChain,
  standardEaChain,
} from "../../support/markov_chain.ts";
import { assertMean, outcomes, runTimes, taskFor } from "../../support/samples.ts";

const STAR = { name: "star", n: 4, k: 1, edges: bicliqueEdges(1, 3) };
const PATH = { name: "path", n: 4, k: 2, edges: [[0, 1], [1, 2], [2, 3]] };
const PAW = {
  name: "triangle with a pendant",
  n: 4,
  k: 2,
  edges: [[0, 1], [1, 2], [0, 2], [2, 3]],
};
const TRAP = { name: "K(3,5)", n: 8, k: 3, edges: bicliqueEdges(3, 5) };
const ENGINES = ["fast", "reference"];

function chainOf({ n, edges, k }, algorithm, options = {}) {
  if (algorithm === "ea") return standardEaChain(n, edges, k);
  const exponent = algorithm === "jump-repair-mixed" ? options.exponent ?? 1.5 : undefined;
  return jumpRepairChain(n, edges, k, { ...options, exponent });
}

function taskOn({ n, edges, k }, engine, options = {}) {
  return taskFor(createGraph(n, edges), k, { engine, options });
}

Deno.test("the chains give the expected times that were derived independently", () => {
  const times = (graph) =>
    [["jump-repair"], ["jump-repair", { neighbourhood: "whole" }], ["ea"]]
      .map((variant) => expectedTime(chainOf(graph, ...variant)).toFixed(4));
  assert.deepEqual(times(STAR), ["63.5753", "62.6509", "13.0401"]);
  assert.deepEqual(times(PATH), ["43.9935", "42.7047", "5.0763"]);
  assert.deepEqual(times(PAW), ["58.1299", "55.8337", "9.2552"]);
  assert.equal(expectedTime(chainOf(TRAP, "ea")).toFixed(4), "8538.6006");
});

for (const graph of [STAR, PATH, PAW]) {
  for (
    const [algorithm, options] of [
      ["jump-repair"],
      ["jump-repair", { neighbourhood: "whole" }],
      ["jump-repair", { keepProbability: 0.8, mutationRate: 0.5 }],
      ["jump-repair-mixed"],
      ["jump-repair-mixed", { exponent: 4 }],
      ["ea"],
    ]
  ) {
    const variant = `${algorithm} ${JSON.stringify(options ?? {})}`;
    Deno.test(`both engines have the exact mean of ${variant} on the ${graph.name}`, () => {
      const exact = expectedTime(chainOf(graph, algorithm, options));
      for (const engine of ENGINES) {
        assertMean(runTimes(algorithm, taskOn(graph, engine, options), 20_000), exact);
      }
    });
  }
}

Deno.test("both engines have the exact mean of the trapped plain EA", () => {
  const exact = expectedTime(chainOf(TRAP, "ea"));
  assertMean(runTimes("ea", taskOn(TRAP, "fast"), 200_000), exact);
  assertMean(runTimes("ea", taskOn(TRAP, "reference"), 1500), exact);
});

Deno.test("a budget censors exactly the runs that would take longer", () => {
  for (const [algorithm, graph, budget] of [["jump-repair", PAW, 12], ["ea", STAR, 2]]) {
    const chain = chainOf(graph, algorithm);
    const exact = sum(distributionAfter(chain, budget), ([state, p]) => chain.isFinal(state) * p);
    for (const engine of ENGINES) {
      const runs = outcomes(algorithm, taskOn(graph, engine), 100_000, budget);
      assertMean(runs.map(({ solved }) => Number(solved)), exact);
      assert.ok(
        runs.every((run) => run.solved ? run.iterations <= budget : run.iterations === budget),
      );
    }
  }
});

Deno.test("a mutation rate that is a fifth too low fails these tests", () => {
  for (const algorithm of ["jump-repair", "ea"]) {
    const exact = expectedTime(chainOf(STAR, algorithm));
    for (const engine of ENGINES) {
      const times = runTimes(algorithm, taskOn(STAR, engine, { mutationRate: 0.8 }), 20_000);
      assert.throws(() => assertMean(times, exact), assert.AssertionError);
    }
  }
});
