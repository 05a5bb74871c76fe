/** Figures 15 and 18 to 20: the share of runs solved by each iteration. */
import type { Summary } from "../cells/summary.ts";
import { horizonOf, ranked } from "../statistics/sample.ts";
import { thinned } from "../statistics/thinned.ts";
import { formatNumber, formatPercent } from "../text/numbers.ts";
import { describeSettings, tipOf } from "./cell_points.ts";
import { chart, type Point } from "./drawing/chart.ts";
import type { Palette } from "./drawing/palette.ts";
import type { Figure, Heading } from "./figure.ts";

export const ECDF_CAPTION =
  "The share of runs done by each iteration. The curve further left is the faster, " +
  "and one that ends below 100% had runs that ran out of budget.";

/** More corners than this would be finer than the panel's pixels. */
const MAX_STEPS = 150;
const MAX_SYMBOLS = 8;

function steps(cell: Summary): Point[] {
  const times = ranked(cell.graphs), horizon = horizonOf(cell.graphs);
  const all: Point[] = [];
  times.forEach((x, i) => {
    if (x < Infinity && x !== times[i + 1]) all.push({ x, y: (i + 1) / times.length });
  });
  const points = thinned(all, MAX_STEPS);
  const marked = thinned(points, MAX_SYMBOLS);
  if (horizon < Infinity) {
    points.push({ x: horizon, y: points.at(-1)?.y ?? 0 });
    marked.push(points.at(-1)!);
  }
  for (const point of marked) {
    point.tip = tipOf(cell, `${formatPercent(point.y)} done by iteration ${formatNumber(point.x)}`);
  }
  return points;
}

export function distributionFigure(
  heading: Heading,
  settings: readonly Summary[][],
  palette: Palette,
): Figure | undefined {
  if (settings.length === 0) return undefined;
  const data: Figure["data"] = [];
  const panels = settings.map((cells) => {
    const [{ n, k, settings, instance }] = cells;
    const derived = describeSettings({ n, k }, Object.keys(settings));
    const lines = cells.map((cell) => {
      const points = steps(cell);
      for (const { x, y } of points) {
        data.push({ instance, algorithm: cell.label, iterations: x, share_solved: y });
      }
      const foot = { x: points[0].x, y: 0 };
      return { style: palette.of(cell.label), points: [foot, ...points], isStepped: true };
    });
    return {
      title: `${describeSettings(settings) || instance}${derived && ` (${derived})`}`,
      lines,
    };
  });
  const x = { label: "iterations", kind: "log" } as const;
  return { ...heading, ...chart({ x, y: { label: "runs solved", kind: "share" }, panels }), data };
}
