/** Figures for any experiment, chosen from what varies in it. */
import { groups } from "d3-array";
import { parseInstanceName, withSettings } from "../../pipelines/spec/instance_name.ts";
import { numericValue } from "../../pipelines/spec/spec_schema.ts";
import type { Settings } from "../../solvers/parameter.ts";
import { bySetting } from "../cells/comparisons.ts";
import type { Summary } from "../cells/summary.ts";
import { thinned } from "../statistics/thinned.ts";
import { describeSettings, ertWithInterval } from "./cell_points.ts";
import { contestFigure } from "./contest.ts";
import { distributionFigure, ECDF_CAPTION } from "./distribution.ts";
import type { Palette } from "./drawing/palette.ts";
import { type Figure, type Heading, heading, type Style } from "./figure.ts";
import { traceFigure } from "./trace_figure.ts";

const MAX_PANELS = 12;
/** More curves in a panel cannot be told apart. */
const MAX_CURVES = 8;
const ERT_CAPTION =
  "Expected running time (ERT), with 95% intervals: the mean time to a solution " +
  "if a run is restarted whenever it runs out of budget. Lower is better. Where no run succeeded, an arrow marks all that was spent.";

/** The numeric keys that take at least `least` values. */
function varying(all: readonly Settings[], least: number): string[] {
  return [...new Set(all.flatMap(Object.keys))].filter((key) => {
    const values = new Set(
      all.flatMap((settings) => key in settings ? [numericValue(settings[key])] : []),
    );
    return values.size >= least && !values.has(NaN);
  });
}

/** The options that a label shows. Those of a sweep always stand in it. */
function optionsOf({ label }: Summary): Settings {
  return parseInstanceName(label).settings;
}

/** Numbers its figures as it goes. */
export class AutoLayout {
  readonly figures: Figure[] = [];
  #palette: Palette;
  #prefix: string;

  /** The prefix keeps the numbers apart from the paper's. */
  constructor(palette: Palette, prefix: string) {
    this.#palette = palette;
    this.#prefix = prefix;
  }

  addRunTimes(cells: readonly Summary[]): void {
    const sweeps = varying(cells.map(optionsOf), 3);
    for (const key of sweeps) this.#addSweep(cells.filter((cell) => key in optionsOf(cell)), key);
    const shown = thinned([...new Set(cells.map(({ label }) => label))], MAX_CURVES);
    const few = cells.filter(({ label }) => shown.includes(label));
    const note = few.length < cells.length ? ` It shows ${MAX_CURVES} of the algorithms.` : "";
    for (const key of varying(cells.map(({ settings }) => settings), 2)) {
      this.#addErt(
        key,
        groups(few, (cell) => describeSettings(cell.settings, [key]) || cell.family),
        (cell) => numericValue(cell.settings[key]),
        (cell) => this.#palette.of(cell.label),
        note,
      );
    }

    this.#add(
      `${cells[0].experiment}: run-time distributions`,
      ECDF_CAPTION + note,
      bySetting(few),
      (head, some) => distributionFigure(head, some, this.#palette),
    );
  }

  addTraces(cells: readonly Summary[]): void {
    const caveat =
      "Each algorithm is measured in its own fitness, so compare shapes, and the ends at 0.";
    const captions = {
      target: `The expected iterations until at most so much fitness is missing. ${caveat}`,
      budget: `The fitness missing after so many iterations, averaged over the runs. ${caveat}`,
    };
    for (const fixed of ["target", "budget"] as const) {
      this.#add(
        `${cells[0].experiment}: fixed-${fixed} curves`,
        captions[fixed],
        bySetting(cells),
        (head, some) => traceFigure(head, fixed, some, this.#palette),
      );
    }
  }

  #addSweep(cells: readonly Summary[], key: string): void {
    const lineOf = (cell: Summary): string => {
      const { [key]: _, ...others } = optionsOf(cell);
      return withSettings(cell.label.replace(/ \w+=.*/, ""), others);
    };
    // A line takes the look of its member with default options, if it has one.
    const leaders = new Map<string, Summary>();
    for (const cell of cells) {
      if (cell.standard || !leaders.has(lineOf(cell))) leaders.set(lineOf(cell), cell);
    }
    this.#addErt(
      key,
      groups(cells, (cell) => describeSettings(cell.settings) || cell.instance),
      (cell) => numericValue(optionsOf(cell)[key]),
      (cell) => ({ ...this.#palette.of(leaders.get(lineOf(cell))!.label), label: lineOf(cell) }),
    );
  }

  #addErt(
    key: string,
    panels: [string, Summary[]][],
    xOf: (cell: Summary) => number,
    styleOf: (cell: Summary) => Style,
    note = "",
  ): void {
    this.#add(
      `${panels[0][1][0].experiment}: run time against ${key}`,
      ERT_CAPTION + note,
      panels,
      (head, some) =>
        contestFigure(head, some, {
          x: { label: key, kind: "values" },
          y: { label: "expected iterations", kind: "log" },
          ranges: "whisker",
          xOf,
          read: ertWithInterval,
          styleOf,
        }),
    );
  }

  #add<T>(
    title: string,
    caption: string,
    panels: T[],
    make: (heading: Heading, some: T[]) => Figure | undefined,
  ): void {
    const note = panels.length > MAX_PANELS
      ? ` It shows ${MAX_PANELS} of ${panels.length} panels; summary.csv has every cell.`
      : "";
    const number = `${this.#prefix}${this.figures.length + 1}`;
    const figure = make(heading(number, title, caption + note), thinned(panels, MAX_PANELS));
    if (figure) this.figures.push(figure);
  }
}
