import type { Field } from "../../graphs/delimited.ts";
import type { Markup } from "../text/markup.ts";

export type SymbolName = "circle" | "square" | "triangle" | "diamond" | "cross" | "star";

/** How a series is drawn. */
export interface Style {
  label: string;
  colour: string;
  symbol?: SymbolName;
  dash?: string;
  isHollow?: boolean;
  /** For the legend alone: an arrow that marks lower bounds, or a symbol without a line. */
  glyph?: "arrow" | "filled" | "hollow";
}

export interface Size {
  width: number;
  height: number;
}

export interface Panel extends Size {
  title: string;
  svg: Markup;
  /** Draws it again at another size, with text of the same size. */
  resized(size: Size): Panel;
}

export interface Figure {
  id: string;
  /** Like `Figure 5`. */
  name: string;
  title: string;
  /** What to see in it. */
  caption: string;
  legend: Style[];
  panels: Panel[];
  /** What its CSV download holds. */
  data: Record<string, Field>[];
}

export type Heading = Pick<Figure, "id" | "name" | "title" | "caption">;

export function heading(number: number | string, title: string, caption: string): Heading {
  return { id: `figure-${number}`.toLowerCase(), name: `Figure ${number}`, title, caption };
}
