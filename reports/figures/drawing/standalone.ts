import { type Markup, markup } from "../../text/markup.ts";
import type { Figure } from "../figure.ts";
import { GLYPH_WIDTH, glyphOf } from "./glyph.ts";

const PADDING = 14, LINE = 20;
/** Generous for 12 px text, since nothing can be measured without a browser. */
const CHARACTER_WIDTH = 6.8;

function fitted(text: string, width: number): string {
  const room = Math.floor(width / CHARACTER_WIDTH);
  return text.length > room ? `${[...text].slice(0, room - 1).join("")}…` : text;
}

/** A whole figure as one SVG file: title, legend and panels, black on white. */
export function standaloneSvg({ name, title, legend, panels }: Figure): string {
  const [{ width, height }] = panels, heading = `${name}. ${title}`;
  const columns = panels.length === 4 ? 2 : Math.min(3, panels.length);
  const inner = Math.max(
    columns * (width + PADDING) - PADDING,
    Math.min(900, 8.4 * heading.length),
  );
  const at = (x: number, y: number, content: Markup): Markup =>
    markup`<g transform="translate(${PADDING + x},${PADDING + y})">${content}</g>`;

  let x = 0, y = LINE + 6;
  const keys = legend.map((style) => {
    const label = fitted(style.label, inner - 2 * GLYPH_WIDTH);
    const length = GLYPH_WIDTH + 18 + Math.round(CHARACTER_WIDTH * label.length);
    if (x + length > inner) [x, y] = [0, y + LINE];
    x += length;
    return at(
      x - length,
      y,
      markup`${glyphOf(style)}<text x="${GLYPH_WIDTH + 5}" y="11">${label}</text>`,
    );
  });
  const top = y + LINE + 4, rowHeight = height + LINE + 8;
  const grid = panels.map((panel, i) =>
    at(
      i % columns * (width + PADDING),
      top + Math.floor(i / columns) * rowHeight,
      markup`<text y="13" font-weight="600">${fitted(panel.title, width)}</text>
      <g transform="translate(0,${LINE})">${panel.svg}</g>`,
    )
  );
  const [w, h] = [inner, top + Math.ceil(panels.length / columns) * rowHeight].map((size) =>
    Math.ceil(size + 2 * PADDING)
  );
  const headline = markup`<text y="12" font-size="14" font-weight="600">${
    fitted(heading, inner / 1.2)
  }</text>`;
  return markup`<svg xmlns="http://www.w3.org/2000/svg" width="${w}" height="${h}" viewBox="0 0 ${w} ${h}"
    color="#111" fill="#111" font-family="system-ui, sans-serif" font-size="12">
    <rect width="${w}" height="${h}" fill="#fff"/>
    ${at(0, 0, headline)}
    ${keys}${grid}</svg>`.text + "\n";
}
