/** Which algorithm is better over a whole set of graphs. */
import { groups, mean } from "d3-array";
import { midRanks, rankAlgorithms, type Ranking } from "../statistics/ranking.ts";
import { horizonOf, ranked } from "../statistics/sample.ts";
import { counted, formatNumber } from "../text/numbers.ts";
import { type GraphRuns, isMostlyFormula } from "./cells.ts";
import { ALPHA, bySetting, type Comparison } from "./comparisons.ts";
import type { Summary } from "./summary.ts";

/** With fewer graphs, not even winning on all of them is significant by a sign test. */
const MIN_GRAPHS_FOR_RANKS = 6;

/** How one algorithm did against another, by the corrected rank tests. */
export interface Score {
  first: string;
  second: string;
  wins: number;
  ties: number;
  losses: number;
}

/** Algorithms that ran on the same graphs. `labels` and `meanRanks` go from the best to the worst. */
export interface Standings extends Ranking {
  labels: string[];
  cells: Summary[];
  graphs: number;
  /** What a score counts: a setting may have several graphs. */
  unit: "graph" | "setting";
  scores: Score[];
}

/** The mean rank of each algorithm's runs among all on the graph. Unsolved runs tie for last. */
function scoresOn(samples: readonly GraphRuns[]): number[] {
  const horizon = horizonOf(samples),
    times = samples.map((sample) => [...ranked([sample], horizon)]);
  const ranks = midRanks(times.flat());
  return times.map(({ length }) => mean(ranks.splice(0, length))!);
}

function standingsOf(settings: Summary[][], comparisons: readonly Comparison[]): Standings[] {
  const given = settings[0].map(({ label }) => label),
    cells = settings.flat(),
    own = new Set(cells);
  const graphs = settings.flatMap((group) => {
    const inOrder = given.flatMap((label) => group.find((cell) => cell.label === label)!.graphs);
    return groups(inOrder, ({ instance }) => instance).map(([, samples]) => samples);
  }).filter(({ length }) => length === given.length);
  if (graphs.length < 2) return [];
  const ranking = rankAlgorithms(graphs.map(scoresOn));
  const order = [...given.keys()].sort((a, b) => ranking.meanRanks[a] - ranking.meanRanks[b]);
  const labels = order.map((i) => given[i]);
  const byPair = Map.groupBy(
    comparisons.filter(({ first }) => own.has(first)),
    ({ first, second }) => [first.label, second.label].sort().join("\n"),
  );
  const scores = labels.flatMap((first, i) =>
    labels.slice(i + 1).flatMap((second) => {
      const tests = byPair.get([first, second].sort().join("\n"));
      const [wins, ties, losses] = [first, undefined, second]
        .map((label) => tests?.filter(({ faster }) => faster?.label === label).length ?? 0);
      return tests ? [{ first, second, wins, ties, losses }] : [];
    })
  );
  const unit = graphs.length === settings.length ? "graph" : "setting";
  const meanRanks = order.map((i) => ranking.meanRanks[i]);
  return [{ ...ranking, meanRanks, labels, cells, graphs: graphs.length, unit, scores }];
}

/** One for each set of algorithms that shares two or more graphs. */
export function allStandings(
  cells: readonly Summary[],
  comparisons: readonly Comparison[],
): Standings[] {
  const settings = bySetting(cells.filter((cell) => !isMostlyFormula(cell))).filter(({ length }) =>
    length > 1
  );
  return groups(settings, (group) => group.map(({ label }) => label).sort().join("\n"))
    .flatMap(([, own]) => standingsOf(own, comparisons));
}

/** What the standings say, with the answer first. */
export function describeStandings(standings: Standings): string[] {
  const { labels: [best, ...others], meanRanks, criticalDifference, p, graphs, scores, unit } =
    standings;
  const scoreOf = (label: string): Score | undefined =>
    scores.find(({ first, second }) => first === best && second === label);
  const beaten = others.filter((label, i) => {
    const { wins = 0, ties = 0, losses = 0 } = scoreOf(label) ?? {};
    const leads = meanRanks[i + 1] - meanRanks[0] > criticalDifference;
    return losses === 0 && wins > ties || graphs >= MIN_GRAPHS_FOR_RANKS && p < ALPHA && leads;
  });
  const level = others.filter((label) => !beaten.includes(label));
  const list = (names: string[]): string =>
    names.length > 4
      ? `${names.slice(0, 3).join(", ")} and ${names.length - 3} others`
      : LIST.format(names);
  const answer = [
    beaten.length > 0 && `${best} is better than ${list(beaten)} over these ${graphs} graphs.`,
    level.length > 0 &&
    (beaten.length > 0
      ? `It cannot be told apart from ${list(level)}.`
      : `${list([best, ...level])} cannot be told apart over these ${graphs} graphs as a whole.`),
  ].filter(Boolean).join(" ");
  const score = scoreOf(others[0]);
  const record = score &&
    `Against ${
        others[0]
      }, ${best} wins ${score.wins}, ties ${score.ties} and loses ${score.losses} ` +
      `of ${counted(score.wins + score.ties + score.losses, unit)}.`;
  const ranks =
    `Their mean ranks are ${formatNumber(meanRanks[0])} for ${best} and ${
      formatNumber(meanRanks[1])
    } for ${others[0]}, ` +
    `where the critical difference is ${formatNumber(criticalDifference)}.`;
  const rule =
    "“Better” is about typical runs. It means winning most and losing none, or a lead in " +
    `mean rank beyond the critical difference.` +
    (graphs < MIN_GRAPHS_FOR_RANKS
      ? ` Tests of ranks are too bold on fewer than ${MIN_GRAPHS_FOR_RANKS} graphs, so here they decide nothing.`
      : "");
  return [answer, [record, ranks].filter(Boolean).join(" "), rule];
}

const LIST = new Intl.ListFormat("en-GB");
