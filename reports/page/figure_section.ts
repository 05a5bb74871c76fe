import { formatTable } from "../../graphs/delimited.ts";
import { glyphOf } from "../figures/drawing/glyph.ts";
import { standaloneSvg } from "../figures/drawing/standalone.ts";
import type { Figure } from "../figures/figure.ts";
import { type Markup, markup } from "../text/markup.ts";
import { downloadLink } from "./download.ts";

export function figureSection(figure: Figure): Markup {
  const { id, name, title, caption, legend, panels } = figure;

  const keys = legend.map((style) =>
    markup`<li><span aria-hidden="true">${glyphOf(style)}</span>${style.label}</li>`
  );
  return markup`<figure id="${id}"${panels.length > 1 && markup` class="wide"`}>
    <figcaption><h3>${name}. ${title}</h3><p>${caption}</p></figcaption>
    <ul class="legend">${keys}</ul>
    <div class="panels">
    ${
    panels.map((panel) =>
      markup`<div class="panel" style="width: ${panel.width}px"><h4>${panel.title}</h4>${panel.svg}</div>`
    )
  }
    </div>
    <div class="downloads">
    ${downloadLink(id, "svg", standaloneSvg(figure))}
    ${downloadLink(id, "csv", formatTable(figure.data))}
    </div>
    </figure>`;
}
