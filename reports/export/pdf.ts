import { createRequire } from "node:module";
import { buffer } from "node:stream/consumers";
// @ts-types="@types/pdfkit"
import PdfDocument from "pdfkit";
import drawSvg from "svg-to-pdfkit";
// `deno install` copies only the packages that something imports.
import "dejavu-fonts-ttf/package.json" with { type: "json" };
import type { Sheet } from "../figures/drawing/standalone.ts";

/** A journal's column of 3.5 inches. */
const WIDTH_IN_POINTS = 252;

/** It has Greek letters and superscripts, which PDF's built-in fonts lack. */
const FONT = createRequire(import.meta.url).resolve("dejavu-fonts-ttf/ttf/DejaVuSans.ttf");

/** A vector drawing with its font embedded. It holds no date, so the same figure gives the same bytes. */
export function pdfOf({ svg, width, height }: Sheet): Promise<Uint8Array> {
  const scale = WIDTH_IN_POINTS / width;
  const info = { CreationDate: new Date(0), Creator: "jump-repair" };
  const document = new PdfDocument({ size: [width * scale, height * scale], font: FONT, info });
  document.scale(scale);
  drawSvg(document, svg, 0, 0, { assumePt: true, width, height, fontCallback: () => FONT });
  document.end();
  return buffer(document);
}
