/** Small files that release 1 got wrong. `inputs/cases.csv` has the right values. */
import assert from "node:assert/strict";
import { join } from "node:path";
import { csvParse } from "d3-dsv";
import { InputError, parseGraph } from "jump-repair";
import { edges } from "../../graphs/graph.ts";
import { optimumOf } from "../support/brute_force.ts";
import { utf16 } from "../support/files.ts";

const pathOf = (name) => join(import.meta.dirname, "inputs", name);

for (
  const { file, problem, n, m, size, also_accepted, what } of csvParse(
    Deno.readTextFileSync(pathOf("cases.csv")),
  )
) {
  Deno.test(`${what}: ${file}`, () => {
    const text = Deno.readTextFileSync(pathOf(file));
    // The name is only a hint, so each must also be read without it.
    for (
      const [input, name] of [[text, file], [text, "-"], [
        utf16(text.replaceAll("\n", "\r\n")),
        file,
      ]]
    ) {
      let graph;
      try {
        ({ graph } = parseGraph(input, { file: name, tournament: problem === "fvst" }));
      } catch (error) {
        assert.ok(error instanceof InputError && also_accepted === "refusal", error.message);
        continue;
      }
      const found = [graph.n, graph.m, optimumOf(problem, graph.n, [...edges(graph)])];
      assert.deepEqual(found.map(String), [n, m, size]);
    }
  });
}
