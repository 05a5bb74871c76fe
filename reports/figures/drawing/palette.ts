import type { Summary } from "../../cells/summary.ts";
import type { Style, SymbolName } from "../figure.ts";

/** Okabe and Ito's colours, which colour-blind readers can tell apart. Symbols differ as well. */
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#8a8a8a"];
const SYMBOLS: SymbolName[] = ["circle", "square", "triangle", "diamond", "cross", "star", "wye"];
const DASHES = [undefined, "5 2", "1.5 2", "7 2 1.5 2"];
const BUILT_IN = ["jump-repair", "ea", "restart", "jump-repair-mixed", "gsemo"];

export const LOWER_BOUND: Style = {
  label: "lower bound: some runs ran out of budget",
  colour: "currentColor",
  glyph: "arrow",
};

/** Gives each algorithm one look throughout a report; the built-in ones the same in all reports. */
export class Palette {
  #places = new Map<string, number>();

  constructor(cells: readonly Summary[]) {
    const taken = new Set<number>();
    for (const { label, standard } of cells) {
      const place = BUILT_IN.indexOf(standard ?? "");
      if (place < 0 || taken.has(place) || this.#places.has(label)) continue;
      this.#places.set(label, place);
      taken.add(place);
    }
    let next = BUILT_IN.length;
    for (const { label } of cells) if (!this.#places.has(label)) this.#places.set(label, next++);
  }

  of(label: string): Style {
    const place = this.#places.get(label) ?? 0, round = Math.floor(place / COLOURS.length);
    return {
      label,
      colour: COLOURS[place % COLOURS.length],
      symbol: SYMBOLS[(place + round) % SYMBOLS.length],
      dash: DASHES[round % DASHES.length],
    };
  }

  /** Shades of an algorithm's colour from light to dark, one for each name. */
  shades(label: string, names: readonly string[]): Style[] {
    const channels = this.of(label).colour.match(/\w\w/g)!.map((hex) => parseInt(hex, 16));
    return names.map((name, i) => {
      const lightness = names.length > 1 ? 0.55 - 0.85 * i / (names.length - 1) : 0;
      const mixed = channels.map((value) =>
        value + lightness * (lightness > 0 ? 255 - value : value)
      );
      const hex = mixed.map((value) => Math.round(value).toString(16).padStart(2, "0"));
      return { label: name, colour: `#${hex.join("")}`, symbol: SYMBOLS[i % SYMBOLS.length] };
    });
  }
}
