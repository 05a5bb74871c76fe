/** What the paper's page says first. Every sentence is computed, and left out if it has no runs. */
import { extent, greatest, max, sum } from "d3-array";
import { checkedSolver } from "../../solvers/checked_solver.ts";
import { ALGORITHMS } from "../../solvers/algorithms.ts";
import { vertexCover } from "../../solvers/problems/vc/vertex_cover.ts";
import { Random } from "../../solvers/random.ts";
import { named } from "../../graphs/suggestion.ts";
import { counted, formatNumber, formatRange } from "../text/numbers.ts";
import { thinned } from "../statistics/thinned.ts";
import { cellsOf, duels, type Evidence, settingOf, type Verdict } from "./claim.ts";
import type { Judged } from "./claims.ts";
import { compareMeans, medianRatios } from "./easy_classes.ts";

/** The reference engine is slow, so it makes one run each on a few graphs with short runs. */
const MEASURED_GRAPHS = 20, LONGEST_MEASURED_MEAN = 5e4;

function tally(claims: readonly Judged[]): string {
  const count = (wanted: Verdict): number =>
    claims.filter(({ verdict }) => verdict === wanted).length;
  return `The runs reproduce ${
    count("reproduced")
  } of the ${claims.length} statements below, are ` +
    `consistent with ${counted(count("consistent"), "upper bound")}, differ from ${
      count("differs")
    }, ` +
    `and leave ${count("too little data")} undecided.`;
}

function bounds(claims: readonly Judged[]): string | undefined {
  const control = claims.find(({ id }) => id === "control");
  return control?.verdict === "reproduced"
    ? `Theorem 5's bound is loose, but it rests on the jump. ${control.measured}`
    : undefined;
}

function bicliques(evidence: Evidence): string | undefined {
  const all = duels(evidence, "biclique", ({ exactMean }) => exactMean !== undefined);
  const { higher } = compareMeans(all), worst = greatest(higher, ({ ea }) => ea.exactMean);
  if (!worst) return undefined;
  return `On bicliques the plain EA's median run is ${medianRatios(all)} times as fast as ` +
    `jump-and-repair's. But traps make its exact mean the higher on ${higher.length} of ${all.length}, ` +
    `and as high as ${formatNumber(worst.ea.exactMean)} iterations (${settingOf(worst.ea)}).`;
}

function evaluationsPerIteration(evidence: Evidence): string | undefined {
  const quick = cellsOf(evidence, "jump-repair", "vc").filter(({ mean }) =>
    mean < LONGEST_MEASURED_MEAN
  );
  const runs = thinned(quick, MEASURED_GRAPHS).flatMap(({ graphs: [first], k, budget, setup }) => {
    const graph = first.source();
    if (!graph) return [];
    const task = { problem: vertexCover, graph, k, lowerBound: 0, options: {} };
    const solver = checkedSolver(named("algorithm", ALGORITHMS, "jump-repair"), {
      ...task,
      engine: "reference",
    });
    return solver.run(new Random(setup.seed, "evaluations", first.instance), budget);
  });
  if (runs.length === 0) return undefined;
  const ratio = sum(runs, (run) => run.evaluations) / sum(runs, (run) => run.iterations);
  const span = formatRange(...extent(runs, (run) => run.evaluations! / run.iterations));
  return `An iteration of jump-and-repair costs ${formatNumber(ratio)} evaluations (${span} in ` +
    `${counted(runs.length, "run")} of the reference engine), and one of the plain EA costs 1.`;
}

export function paperHeadlines(evidence: Evidence, claims: readonly Judged[]): string[] {
  const budget = formatNumber(max(evidence.cells, (cell) => cell.budget));
  const time =
    `The paper counts evaluations, and gave its hardest runs 96 hours each. This study ` +
    `counts iterations, and gives a run ${budget}. ${evaluationsPerIteration(evidence) ?? ""}`;
  return [tally(claims), bounds(claims), bicliques(evidence), time].filter((text) =>
    text !== undefined
  );
}
