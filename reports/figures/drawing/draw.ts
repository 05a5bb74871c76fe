import { plot, type PlotOptions } from "@observablehq/plot";
import { parseHTML } from "linkedom";
import { Markup } from "../../text/markup.ts";
import type { Panel, Size } from "../figure.ts";

const GEOMETRY = ["d", "transform", "cx", "cy", "x1", "x2", "y1", "y2"];

/** In pixels, for all text in figures. */
export const FONT_SIZE = 12;

/** Renders a plot to SVG that is valid both in a page and as a file. */
export function draw(title: string, size: Size, optionsAt: (size: Size) => PlotOptions): Panel {
  const options = { ...size, ...optionsAt(size) };
  const { document } = parseHTML("<!doctype html><html></html>") as unknown as {
    document: Document;
  };
  const svg = plot({ ...options, document, className: "plot" });
  // The page has one style sheet for all plots.
  svg.querySelector("style")?.remove();
  svg.setAttribute("font-size", String(FONT_SIZE));
  svg.setAttribute("role", "img");
  svg.setAttribute("aria-label", title);
  const { width, height } = options,
    resized = (other: Size): Panel => draw(title, other, optionsAt);
  return { title, svg: new Markup(serialise(svg)), width, height, resized };
}

/** The DOM library leaves some characters of attributes unescaped, which XML does not allow. */
function serialise(node: Node): string {
  const escape = (text: string): string =>
    text.replace(/[&<>"]/g, (char) => `&#${char.charCodeAt(0)};`);
  if (node.nodeType !== node.ELEMENT_NODE) return escape(node.textContent ?? "");
  const { localName, attributes, childNodes } = node as Element;
  const pairs = [...attributes].map(({ name, value }) => {
    // A tenth of a pixel is fine enough, and halves the page.
    const short = GEOMETRY.includes(name)
      ? value.replace(/-?\d+\.\d+(e-\d+)?/g, (number) => String(Number(Number(number).toFixed(1))))
      : value;
    return ` ${name}="${escape(short)}"`;
  });
  const inner = [...childNodes].map(serialise).join("");
  return `<${localName}${pairs.join("")}${inner ? `>${inner}</${localName}>` : "/>"}`;
}
