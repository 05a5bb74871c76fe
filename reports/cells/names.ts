import { rollup } from "d3-array";
import type { Cell } from "./cells.ts";

/** Makes a function that names a cell's graphs briefly: a file by its own name, where that is unique. */
export function graphNames(cells: readonly Cell[]): (cell: Cell) => string {
  const short = ({ family, settings, instance }: Cell): string =>
    family === "file" ? String(settings.path).replace(/.*[\\/]/, "") : instance;
  const owners = rollup(cells, (own) => new Set(own.map(({ instance }) => instance)).size, short);
  return (cell) => owners.get(short(cell)) === 1 ? short(cell) : cell.instance;
}
