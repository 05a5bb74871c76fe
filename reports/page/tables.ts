import { groups, sum } from "d3-array";
import type { Timing } from "../../pipelines/store/timings.ts";
import type { Comparison } from "../cells/comparisons.ts";
import type { Fit } from "../cells/fits.ts";
import type { Summary } from "../cells/summary.ts";
import type { Coefficient } from "../statistics/growth_fit.ts";
import { type Content, type Markup, markup } from "../text/markup.ts";
import { formatCount, formatNumber, formatPercent, formatRange } from "../text/numbers.ts";

/** Keeps the page of a huge study light. */
const MAX_ROWS = 2000;

/** Text, or a number to sort by with the text to show for it. */
type Entry = string | [value: number | undefined, text?: string];

function tableCell(entry: Entry): Markup {
  if (typeof entry === "string") return markup`<td>${entry}</td>`;
  const [value = Infinity, text = formatNumber(entry[0])] = entry;
  return markup`<td data-v="${Number(value.toPrecision(6))}">${text}</td>`;
}

function table<T>(rows: readonly T[], columns: Record<string, (row: T) => Entry>): Markup {
  const body = rows.slice(0, MAX_ROWS).map((row) =>
    markup`<tr>${Object.values(columns).map((entryOf) => tableCell(entryOf(row)))}</tr>`
  );
  const cut = `These are the first ${formatCount(MAX_ROWS)} of ${formatCount(rows.length)} rows.`;
  return markup`<div class="scroll" tabindex="0"><table>
    <thead><tr>${Object.keys(columns).map((name) => markup`<th>${name}</th>`)}</tr></thead>
    <tbody>${body}</tbody></table></div>
    ${rows.length > MAX_ROWS && markup`<p class="faint">${cut}</p>`}`;
}

/** Most experiments are named after their family, which need not be said twice. */
function within(experiment: string, graphs: string): string {
  return graphs.split(" ")[0] === experiment ? graphs : `${experiment}: ${graphs}`;
}

export function summarySection(cells: readonly Summary[]): Markup {
  return markup`<h2 id="summary">Summary</h2>
    <p>A row for each cell, in iterations, with 95% intervals. A mean marked ≥ includes unsolved
    runs, and a quantile is left out where it would rest on one. The gap is the fitness that those
    runs still missed, on average. ERT is the mean time to a solution if a run is restarted whenever it runs out of budget.</p>
    ${
    table(cells, {
      "Graphs": (cell) => within(cell.experiment, cell.instance),
      "Algorithm": (cell) => cell.label,
      "Runs": ({ runs }) => [runs, formatCount(runs)],
      "Solved": ({ solved, runs }) => [solved / runs, formatPercent(solved / runs)],
      "Its interval": ({ success: { low, high } }) => [low, formatRange(low, high, formatPercent)],
      "Mean": ({ mean, isCensored }) => [mean, `${isCensored ? "≥ " : ""}${formatNumber(mean)}`],
      "Exact mean": ({ exactMean }) => [exactMean],
      "Q1": ({ q1 }) => [q1],
      "Median": ({ median }) => [median],
      "Q3": ({ q3 }) => [q3],
      "ERT": ({ ert }) => [ert],
      "ERT interval": ({ ertInterval: { low, high } = {} }) => [low, formatRange(low, high)],
      "Gap if unsolved": ({ meanGap }) => [meanGap],
    })
  }`;
}

export function comparisonsSection(comparisons: readonly Comparison[]): Content {
  return comparisons.length > 0 && markup`<h2 id="comparisons">Comparisons</h2>
    <p>Mann-Whitney tests between runs on the same graph, with Holm's correction over the study. The
    effect size A is the chance that the first algorithm is the faster.</p>
    ${
    table(comparisons, {
      "Graphs": ({ first }) => within(first.experiment, first.instance),
      "Algorithms": ({ first, second }) => `${first.label} against ${second.label}`,
      "A": ({ effect }) => [effect, effect.toFixed(2)],
      "p": ({ p }) => [p, p < 1e-9 ? "< 10⁻⁹" : formatNumber(p)],
      "Faster at 5%": ({ faster }) => faster?.label ?? "–",
    })
  }`;
}

export function fitsSection(fits: readonly Fit[]): Content {
  const entry = (fit?: Coefficient): Entry => [
    fit?.value,
    fit && `${formatNumber(fit.value)} (${formatRange(fit.low, fit.high)})`,
  ];
  return fits.length > 0 && markup`<h2 id="growth">Growth</h2>
    <p>Least-squares fits of ERT = c·nᵃ·bᵏ on the logarithms, with 95% intervals. A series is left out if any of its runs ran out of budget, or if an exact mean shows that its
    samples missed the traps. So is the restart framework, whose iterations are mostly a formula.</p>
    ${
    table(fits, {
      "Graphs": (fit) => within(fit.experiment, fit.graphs),
      "Algorithm": (fit) => fit.label,
      "Exponent a of n": ({ exponent }) => entry(exponent),
      "Base b of k": ({ base }) => entry(base),
    })
  }`;
}

export function timingsSection(timings: readonly Timing[]): Content {
  const totals = groups(timings, ({ algorithm }) => algorithm).map(([algorithm, own]): Timing => ({
    experiment: "all",
    instance: "all graphs",
    algorithm,
    runs: sum(own, ({ runs }) => runs),
    seconds: sum(own, ({ seconds }) => seconds),
  }));
  return timings.length > 0 && markup`<h2 id="seconds">Seconds</h2>
    <p>What the runs took on the machine that made them. These are the only figures here that do not
    repeat. They also depend on how much the engine can skip, so compare algorithms by iterations.</p>
    ${
    table([...totals, ...timings], {
      "Graphs": ({ experiment, instance }) => within(experiment, instance),
      "Algorithm": ({ algorithm }) => algorithm,
      "Timed runs": ({ runs }) => [runs, formatCount(runs)],
      "Seconds": ({ seconds }) => [seconds],
      "Milliseconds a run": ({ runs, seconds }) => [1000 * seconds / runs],
    })
  }`;
}
