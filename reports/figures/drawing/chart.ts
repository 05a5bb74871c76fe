import {
  areaY,
  dot,
  frame,
  gridY,
  lineY,
  type Markish,
  ruleX,
  text,
  vector,
} from "@observablehq/plot";
import type { Figure, Panel, Style } from "../figure.ts";
import { type Axis, type Scale, scaleFor } from "./axis.ts";
import { draw } from "./draw.ts";
import { distinctStyles, LOWER_BOUND, MAX_SERIES } from "./palette.ts";

export interface Point {
  x: number;
  y: number;
  /** A range around y. */
  low?: number;
  high?: number;
  isLowerBound?: boolean;
  /** What hovering shows. A point without it is only a corner of the line. */
  tip?: string;
}

export interface Line {
  style: Style;
  points: Point[];
  isStepped?: boolean;
  /** Whether the points stand alone, without a line through them. */
  isCloud?: boolean;
}

export interface Chart {
  x: Axis;
  y: Axis;
  /** How ranges are drawn. The default is a band. */
  ranges?: "band" | "whisker";
  /** Whether the panels have one y axis. The default is yes. */
  sharesY?: boolean;
  /** If given, too many series become small multiples, each beside the series with this label. */
  baseline?: string;
  panels: { title: string; lines: Line[]; x?: Axis }[];
}

const SIZE = { width: 275, height: 220 };

/** The least room for a tick of the x axis, in pixels. */
const TICK_WIDTH = 25;

/** A panel for each series of each panel. */
function multiples(panels: Chart["panels"], baseline: string): Chart["panels"] {
  const [first, own] = distinctStyles([baseline, "the panel's algorithm"]);
  return panels.flatMap((panel) => {
    const shared = panel.lines.filter(({ style }) => style.label === baseline);
    const restyled = (line: Line, look: Style): Line => ({
      ...line,
      style: { ...line.style, ...look },
    });
    return panel.lines.filter((line) => !shared.includes(line)).map((line) => ({
      ...panel,
      title: panels.length > 1 ? `${line.style.label}; ${panel.title}` : line.style.label,
      lines: [...shared.map((other) => restyled(other, first)), restyled(line, own)],
    }));
  });
}

/** Draws panels that share their scales, and the legend that they need. */
export function chart(given: Chart): Pick<Figure, "panels" | "legend"> {
  const { x, y, ranges, sharesY = true, baseline } = given;
  const isCrowded = given.panels.some(({ lines }) => lines.length > MAX_SERIES);
  const panels = isCrowded && baseline !== undefined
    ? multiples(given.panels, baseline)
    : given.panels;
  const pointsOf = (some: Chart["panels"]): Point[] =>
    some.flatMap(({ lines }) => lines.flatMap(({ points }) => points));
  const all = pointsOf(panels);
  // A band's foot may be below zero, which no log axis can show; it is cut at the axis.
  const heightsOf = (points: Point[]): number[] =>
    points.flatMap((
      { y, low, high },
    ) => [y, high ?? y, ranges === "whisker" ? low ?? y : y]);
  const onAxis = (axis: Axis, values: number[]): Scale =>
    scaleFor(axis, axis.kind === "log" ? values.filter((value) => value > 0) : values);

  const styles = new Map(
    panels.flatMap(({ lines }) => lines.map(({ style }) => [style.label, style])),
  );
  return {
    legend: [...styles.values(), ...all.some((point) => point.isLowerBound) ? [LOWER_BOUND] : []]
      .filter(({ label }) => label !== ""),
    panels: panels.map((panel) => {
      const xScale = onAxis(
        panel.x ?? x,
        (panel.x ? pointsOf([panel]) : all).map((point) => point.x),
      );
      const yScale = onAxis(y, heightsOf(sharesY ? all : pointsOf([panel])));
      return drawPanel(panel.title, panel.lines, xScale, yScale, ranges);
    }),
  };
}

function drawPanel(
  title: string,
  lines: Line[],
  x: Scale,
  y: Scale,
  ranges: Chart["ranges"],
): Panel {
  const within = ({ domain: [low, high] }: Scale, value: number): number =>
    Math.min(high, Math.max(low, value));
  const placed = lines.map((line) => ({
    ...line,
    points: line.points.filter((point) => Number.isFinite(point.y)).map((point) => ({
      ...point,
      x: within(x, point.x),
      y: within(y, point.y),
      low: point.low === undefined ? undefined : within(y, point.low),
      high: point.high === undefined ? undefined : within(y, point.high),
    })),
  }));
  const isEmpty = placed.every(({ points }) => points.length === 0);
  const ticksAt = (width: number): number[] => {
    const all = x.ticks as number[], every = Math.ceil(all.length * TICK_WIDTH / (width - 50));
    return all.filter((_, i) => i % every === 0);
  };
  return draw(title, SIZE, ({ width }) => ({
    marginTop: 30,
    marginRight: 16,
    marginBottom: 38,
    marginLeft: 46,
    x: { ...x, ticks: ticksAt(width), labelAnchor: "center", labelArrow: "none", labelOffset: 35 },
    y: { ...y, labelArrow: "none" },
    marks: [
      gridY({ ticks: y.ticks as number[], strokeOpacity: 0.13 }),
      frame({ anchor: "bottom", strokeOpacity: 0.5 }),
      placed.map((line) => rangeMark(line, ranges, lines.length)),
      placed.map(lineMarks),
      isEmpty ? text(["Nothing to show"], { frameAnchor: "middle" }) : null,
    ],
  }));
}

function rangeMark(
  { points, style: { colour } }: Line,
  ranges: Chart["ranges"],
  lines: number,
): Markish {
  const spread = points.filter(({ low, high }) => low !== undefined && high !== undefined);
  if (spread.length === 0) return null;
  const channels = { x: "x", y1: "low", y2: "high" };
  return ranges === "whisker" || spread.length === 1
    ? ruleX(spread, { ...channels, stroke: colour })
    : areaY(spread, { ...channels, fill: colour, fillOpacity: lines > 2 ? 0.06 : 0.14 });
}

function lineMarks(
  { points, style: { colour, symbol, dash, isHollow }, isStepped, isCloud }: Line,
): Markish {
  const paint = isHollow ? { stroke: colour, strokeWidth: 1 } : { fill: colour };
  const at = { x: "x", y: "y" }, curve = isStepped ? "step-after" : "linear";
  const tipped = points.filter(({ tip }) => tip),
    bounds = tipped.filter((point) => point.isLowerBound);
  return [
    isCloud ? null : lineY(points, {
      ...at,
      curve,
      stroke: colour,
      strokeDasharray: dash,
      strokeWidth: symbol ? 1.6 : 1,
    }),
    tipped.length > 0 ? dot(tipped, { ...at, symbol, r: 2.7, ...paint, title: "tip" }) : null,
    bounds.length > 0
      ? vector(bounds, { ...at, anchor: "start", length: 13, r: 5, stroke: colour })
      : null,
  ];
}
