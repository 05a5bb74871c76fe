import type { Summary } from "../../cells/summary.ts";
import type { Style, SymbolName } from "../figure.ts";

/** Okabe and Ito's colours, which colour-blind readers can tell apart. Symbols differ as well. */
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#8a8a8a"];
const SYMBOLS: SymbolName[] = ["circle", "square", "triangle", "diamond", "cross", "star"];
const BUILT_IN = ["jump-repair", "ea", "restart"];

/** The look of a curve to compare with. */
export const REFERENCE = { colour: "currentColor", dash: "4 3" };

export const LOWER_BOUND: Style = {
  label: "lower bound: some runs ran out of budget",
  colour: "currentColor",
  glyph: "arrow",
};

/** The most series that a panel can have with a colour of its own for each. */
export const MAX_SERIES = COLOURS.length;

/** A colour and a symbol of its own for each label. */
export function distinctStyles(labels: readonly string[]): Style[] {
  return labels.map((label, i) => ({
    label,
    colour: COLOURS[i % MAX_SERIES],
    symbol: SYMBOLS[i % MAX_SERIES],
  }));
}

/** Gives each algorithm one look throughout some cells; the paper's the same in all reports. */
export class Palette {
  /** The algorithm that the others are shown beside: the first with default options. */
  readonly baseline?: string;
  #places = new Map<string, number>();

  constructor(cells: readonly Summary[]) {
    this.baseline = (cells.find(({ standard }) => standard) ?? cells[0])?.label;
    const taken = new Set<number>(),
      assign = (label: string, place: number): void => {
        if (place < 0 || taken.has(place) || this.#places.has(label)) return;
        this.#places.set(label, place);
        taken.add(place);
      };
    for (const { label, standard } of cells) assign(label, BUILT_IN.indexOf(standard ?? ""));
    for (const { label } of cells) {
      let place = 0;
      while (taken.has(place)) place++;
      assign(label, place);
    }
  }

  /** Beyond `MAX_SERIES` the looks repeat, and charts turn into small multiples. */
  of(label: string): Style {
    const place = (this.#places.get(label) ?? 0) % MAX_SERIES;
    return { label, colour: COLOURS[place], symbol: SYMBOLS[place] };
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
