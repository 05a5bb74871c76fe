import { dot, ruleY, vector } from "@observablehq/plot";
import type { Markup } from "../../text/markup.ts";
import type { Style } from "../figure.ts";
import { draw } from "./draw.ts";

export const GLYPH_WIDTH = 26;

/** A legend's sample of a style. */
export function glyphOf({ label, colour, symbol, dash, glyph, isHollow }: Style): Markup {
  const one = [0],
    centre = { x: one, y: one },
    fill = glyph === "hollow" || isHollow ? "none" : colour;
  const marks = glyph === "arrow"
    ? [vector(one, { ...centre, length: 12, r: 5, stroke: colour })]
    : glyph
    ? [dot(one, { ...centre, r: 5, stroke: colour, fill })]
    : [
      ruleY(one, { stroke: colour, strokeDasharray: dash, strokeWidth: symbol ? 1.6 : 1 }),
      symbol &&
      dot(one, { ...centre, symbol, r: 3.4, fill, stroke: isHollow ? colour : undefined }),
    ];
  return draw(label, { width: GLYPH_WIDTH, height: 14 }, () => ({ margin: 0, axis: null, marks }))
    .svg;
}
