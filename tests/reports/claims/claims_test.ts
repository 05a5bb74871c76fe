import assert from "node:assert/strict";
import { cross } from "d3-array";
import { theoremBound } from "../../../reports/cells/bounds.ts";
import { compare } from "../../../reports/cells/comparisons.ts";
import { CLAIMS } from "../../../reports/claims/claims.ts";
import { madeUpCell } from "../../support/rows.ts";

const SIZE = { n: 100, k: 5 };

const one = (
  algorithm,
  options,
) => [madeUpCell(algorithm, "planted", SIZE, { time: 1e4, ...options })];
const nearBound = (problem) => (holds) =>
  one("jump-repair", { problem, time: (holds ? 0.9 : 1.1) * theoremBound(problem, 100, 5) });
const grid = (timeOf) =>
  cross([20, 40, 60, 80, 100], [3, 5, 8]).map(([n, k]) =>
    madeUpCell("jump-repair", "biclique", { n, k }, { time: timeOf(n, k) * n * n * Math.log(n) })
  );
const duel = (family, settings, ea, jumpRepair) => [
  madeUpCell("ea", family, settings, ea),
  madeUpCell("jump-repair", family, settings, jumpRepair),
];
const pendants = (ea, jumpRepair) =>
  duel(
    "papadimitriou-steiglitz",
    { order: 30 },
    ...[ea, jumpRepair].map((success) => ({ time: 1e4, success, runs: 400 })),
  );
const race = (family, settings) => (eaWins) =>
  duel(family, settings, { time: eaWins ? 1e3 : 1e5 }, { time: 1e4 });

/** For each claim, data in which it holds or does not. */
const DATA = {
  "lemma-3": (holds) => one("jump-repair", { first_feasible: holds ? 3400 : 3450 }),
  "theorem-5": nearBound("vc"),
  "theorem-10": nearBound("fvst"),
  "theorem-12": nearBound("oct"),
  "theorem-6": (holds) => one("restart", { solution_size: holds ? 5 : 6 }),
  "bounded-in-n": (holds) => grid((n, k) => 1.1 ** k * (holds ? 1 : Math.sqrt(n))),
  "growth-in-k": (holds) => grid((_, k) => (holds ? 1.8 : 2.2) ** k),
  ...Object.fromEntries(["planted", "clique-anticlique", "biclique"].flatMap((family) => [
    [`ea-faster-${family}`, race(family, SIZE)],
    [
      `ea-concentrated-${family}`,
      (holds) => duel(family, SIZE, { time: 5e3, spread: holds ? 100 : 4e3 }, { time: 1e4 }),
    ],
  ])),
  "half-succeed": (holds) => pendants(holds ? 0.5 : 0.8, 1),
  "jump-repair-escapes": (holds) => pendants(0.5, holds ? 1 : 0.2),
  "oliveto-he-yao-ea": race("oliveto-he-yao", { blocks: 5, epsilon: "1/10" }),
  "oliveto-he-yao-jump-repair": (holds) =>
    race("oliveto-he-yao", { blocks: 8, epsilon: "1/4" })(!holds),
};

function verdict(id, cells) {
  return CLAIMS.find((claim) => claim.id === id).judge({ cells, comparisons: compare(cells) })
    ?.verdict;
}

for (const { id } of CLAIMS) {
  Deno.test(`the verdict on ${id} follows the data`, () => {
    const verdicts = [DATA[id](true), DATA[id](false), []].map((cells) => verdict(id, cells));
    assert.deepEqual(verdicts, ["reproduced", "differs", undefined]);
  });
}

Deno.test("the bounds have the constants of the proofs", () => {
  const bounds = ["vc", "fvst", "oct"].map((problem) => Math.round(theoremBound(problem, 10, 2)));
  assert.deepEqual(bounds, [28945, 156396, 263769]);
});

Deno.test("censored runs and close calls decide nothing", () => {
  assert.equal(verdict("theorem-5", one("jump-repair", { solved: false })), "too little data");
  assert.equal(
    verdict("ea-faster-planted", duel("planted", SIZE, { time: 1e4 }, { time: 1e4 })),
    "too little data",
  );
  assert.equal(verdict("theorem-5", one("jump-repair", { runs: 9 })), undefined);
});
