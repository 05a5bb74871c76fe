import { groups } from "d3-array";
import { withSettings } from "../../pipelines/spec/instance_name.ts";
import { seriesKey } from "../../pipelines/spec/plan.ts";
import { without } from "../../solvers/parameter.ts";
import { fitGrowth, type GrowthFit } from "../statistics/growth_fit.ts";
import type { Summary } from "./summary.ts";

/** The parameters that set a graph's size. Cells that agree in all others are fitted together. */
const SIZE_PARAMETERS = ["n", "k", "order", "blocks"];

export interface Fit extends GrowthFit {
  experiment: string;
  /** The family with its other parameters. */
  graphs: string;
  label: string;
}

export function fitCells(cells: readonly Summary[], timeOf: (cell: Summary) => number): Fit[] {
  const graphsOf = ({ family, settings }: Summary): string =>
    withSettings(family, without(settings, SIZE_PARAMETERS));
  return groups(cells, (cell) => seriesKey(cell.experiment, graphsOf(cell), cell.label))
    .map(([, group]) => ({
      experiment: group[0].experiment,
      graphs: graphsOf(group[0]),
      label: group[0].label,
      ...fitGrowth(group.map((cell) => ({
        n: cell.n,
        k: "k" in cell.settings ? cell.k : undefined,
        time: timeOf(cell),
      }))),
    }));
}
