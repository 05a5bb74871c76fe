import { dirname, resolve } from "node:path";
import { quote } from "../../graphs/input_error.ts";
import { portable } from "../disk/glob.ts";
import { readTable } from "../disk/read_table.ts";

/**
 * The optimum that a CSV file gives a graph file. `table` is where that file can be read, and the
 * other two are the absolute paths that the spec gives them. A row's path starts at the table's folder, or is the
 * end of the graph's path, such as its bare name.
 */
export function givenOptimum(
  table: string,
  tablePath: string,
  graphPath: string,
): number | undefined {
  const matches: { isExact: boolean; optimum: number }[] = [];
  for (const row of readTable(table, ["file", "optimum"])) {
    const file = row.text("file").replaceAll("\\", "/").normalize();
    const isExact = resolve(dirname(tablePath), file) === graphPath;
    if (!isExact && !portable(graphPath).normalize().endsWith(`/${file}`)) continue;
    const optimum = row.number("optimum");
    if (!Number.isInteger(optimum)) row.fail(`optimum must be a whole number, not ${optimum}`);
    if (matches.some((other) => other.isExact === isExact && other.optimum !== optimum)) {
      row.fail(`${quote(file)} has another optimum in an earlier row`);
    }
    matches.push({ isExact, optimum });
  }
  return (matches.find(({ isExact }) => isExact) ?? matches[0])?.optimum;
}
