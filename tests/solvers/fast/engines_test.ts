/** The fast engine against the reference engine, on graphs too large for exact chains. */
import assert from "node:assert/strict";
import { range } from "d3-array";
import { proveOptimum } from "../../../solvers/minimise/prove_optimum.ts";
import { instanceOf } from "../../support/graphs.ts";
import { assertSameDistribution, outcomes, runTimes, taskFor } from "../../support/samples.ts";

const PLANTED = { family: "planted", n: 24, k: 5, p: 0.3 };
const PENDANTS = { family: "papadimitriou-steiglitz", order: 6 };
const TOURNAMENT = { family: "planted-tournament", n: 12, k: 3 };
const ODD_CYCLES = { family: "planted-oct", n: 12, k: 2, p: 0.6 };

async function tasksFor(choices, options) {
  const { graph, k, problem } = await instanceOf(choices);
  const { lowerBound } = proveOptimum(taskFor(graph, k, { problem }).problem, graph);
  return ["fast", "reference"].map((engine) =>
    taskFor(graph, k, { problem, engine, lowerBound, options })
  );
}

const CASES = [
  { algorithm: "jump-repair", choices: PLANTED },
  { algorithm: "jump-repair", choices: { family: "biclique", n: 20, k: 6 } },
  { algorithm: "jump-repair", choices: PENDANTS },
  { algorithm: "jump-repair", choices: PENDANTS, options: { neighbourhood: "whole" } },
  { algorithm: "jump-repair", choices: { family: "oliveto-he-yao", blocks: 5, epsilon: "1/4" } },
  { algorithm: "jump-repair", choices: PENDANTS, options: { mutationRate: 2.5 } },
  { algorithm: "jump-repair", choices: TOURNAMENT },
  { algorithm: "jump-repair", choices: ODD_CYCLES },
  { algorithm: "jump-repair-mixed", choices: PENDANTS },
  { algorithm: "jump-repair-mixed", choices: TOURNAMENT },
  { algorithm: "jump-repair-mixed", choices: ODD_CYCLES },
  { algorithm: "jump-repair", choices: { family: "planted-clusters", n: 12, k: 3, p: 0.5 } },
  { algorithm: "jump-repair-crossover", choices: TOURNAMENT, options: { population: 2 } },
  { algorithm: "rls", choices: PENDANTS, budget: 500, traps: true },
  { algorithm: "ea-restart", choices: PENDANTS, options: { restartConstant: 2 } },
  { algorithm: "ea", choices: { family: "clique-anticlique", n: 140, k: 8 } },
  { algorithm: "ea", choices: PLANTED, options: { mutationRate: 3 }, budget: 5000 },
  { algorithm: "ea", choices: PENDANTS, budget: 8000, traps: true },
  { algorithm: "ea", choices: { family: "biclique", n: 20, k: 8 }, budget: 3000, traps: true },
];

for (const { algorithm, choices, options = {}, budget, traps } of CASES) {
  const setting = Object.entries({ ...choices, ...options }).flat().slice(1).join(" ");
  Deno.test(`the engines agree on ${algorithm}, ${setting}`, async () => {
    const [fastTask, referenceTask] = await tasksFor(choices, options);
    const fast = outcomes(algorithm, fastTask, 4000, budget);
    const reference = outcomes(algorithm, referenceTask, 1000, budget);
    for (const measure of [(run) => run.iterations, (run) => run.firstFeasible ?? budget]) {
      assertSameDistribution(fast.map(measure), reference.map(measure));
    }
    if (traps) assert.ok(fast.filter(({ solved }) => !solved).length > 400);
  });
}

for (const choices of [{ ...PLANTED, n: 12, k: 3, p: 0.6 }, TOURNAMENT, ODD_CYCLES]) {
  Deno.test(`the engines agree on restarts, ${choices.family}`, async () => {
    // Short phases often fail, so that runs also go beyond the optimum.
    const tasks = await tasksFor(choices, { restartConstant: 0.25 });
    const [fast, reference] = tasks.map((task) => outcomes("restart", task, 1000));
    assert.ok(fast[0].skippedIterations > 0 && reference[0].skippedIterations === 0);
    for (const measure of [(run) => run.iterations, (run) => run.set.length]) {
      assertSameDistribution(fast.map(measure), reference.map(measure));
    }
  });
}

Deno.test("the engines agree where k is below the optimum", async () => {
  const tasks = await tasksFor(PENDANTS, {});
  const [fast, reference] = tasks.map((task) =>
    outcomes("jump-repair", { ...task, k: 6 }, 1000, 2000)
  );
  assert.ok([...fast, ...reference].every((run) => !run.solved && run.iterations === 2000));
  assertSameDistribution(...[fast, reference].map((runs) => runs.map(({ set }) => set.length)));
});

Deno.test("restart adds the budgets of the listing, and charges only simulated steps", async () => {
  const [task] = await tasksFor({ family: "biclique", n: 10, k: 3 }, {});
  const skipped = range(1, 3).map((k) => Math.ceil(13 * Math.E ** 2 * 2 ** k * 100 * Math.log(10)))
    .reduce((a, b) => a + b);
  const [cutOff] = outcomes("restart", task, 1, 5);
  assert.deepEqual([cutOff.solved, cutOff.iterations], [false, skipped + 5]);
});

Deno.test("restart returns the empty set at once where that is a solution", async () => {
  const [task] = await tasksFor({ ...PLANTED, p: 0 }, {});
  const [{ solved, set, iterations }] = outcomes("restart", task, 1);
  assert.deepEqual([solved, set, iterations], [true, [], 0]);
});

Deno.test("the reference engine counts a second evaluation for each repair", async () => {
  const [, task] = await tasksFor(PLANTED, {});
  const [{ iterations, evaluations }] = outcomes("jump-repair", task, 1);
  assert.ok(evaluations > iterations + 1 && evaluations < 2 * iterations);
});

Deno.test("no word size limits n, k or a run's length", async () => {
  for (
    const choices of [{ ...PLANTED, n: 600 }, { ...TOURNAMENT, n: 70 }, { ...PENDANTS, order: 33 }]
  ) {
    const [task] = await tasksFor(choices, {});
    assert.ok(outcomes("jump-repair", task, 2).every(({ solved }) => solved));
  }
  const [task] = await tasksFor({ family: "oliveto-he-yao", blocks: 10, epsilon: "1/4" }, {});
  assert.ok(runTimes("ea", task, 5, 1e15).some((time) => time > 2 ** 32 && time < 1e15));
});
