/** Figures 11 and 13, and their like for any parameter: a line for each algorithm. */
import { groups } from "d3-array";
import { type Summary, summaryRecord } from "../cells/summary.ts";
import { pointsOf, type Reading } from "./cell_points.ts";
import { type Chart, chart } from "./drawing/chart.ts";
import type { Figure, Heading, Style } from "./figure.ts";

export interface ContestOptions extends Pick<Chart, "x" | "y" | "ranges"> {
  xOf(cell: Summary): number;
  read: Reading;
  styleOf(cell: Summary): Style;
}

export function contestFigure(
  heading: Heading,
  groupsOfCells: readonly [title: string, cells: Summary[]][],
  { xOf, read, styleOf, ...axes }: ContestOptions,
): Figure | undefined {
  if (groupsOfCells.length === 0) return undefined;
  const panels = groupsOfCells.map(([title, cells]) => ({
    title,
    lines: groups(cells, (cell) => styleOf(cell).label)
      .map(([, own]) => ({ style: styleOf(own[0]), points: pointsOf(own, xOf, read) })),
  }));
  const data = groupsOfCells.flatMap(([, cells]) => cells.map(summaryRecord));
  return { ...heading, ...chart({ ...axes, panels }), data };
}
