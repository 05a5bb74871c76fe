/** Public graphs, kept outside the repository. Tests need them to be there. */
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { csvParse } from "d3-dsv";

export function referencePath(path) {
  return fileURLToPath(new URL(`../../../shared/${path}`, import.meta.url));
}

export const lacksReferenceData = !existsSync(referencePath("graphs/optima.csv"));

export function referenceTable(path) {
  return csvParse(Deno.readTextFileSync(referencePath(path)));
}
