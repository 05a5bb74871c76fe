/** The files that a study's results rest on, by their paths from the spec's folder. */
import { relative, resolve } from "node:path";
import { chosenOperators } from "../../solvers/operators/operators.ts";
import { localImports } from "./local_imports.ts";
import type { Series } from "./plan.ts";
import type { Study } from "./spec.ts";

/** For the absolute path of each module, its own path and those of the files that it imports. */
function moduleFiles({ spec, folder }: Study): Map<string, string[]> {
  return new Map(spec.modules.map((module) => {
    const [path, ...imported] = localImports(resolve(folder, module));
    return [path, [module, ...imported.map((file) => relative(folder, file))]];
  }));
}

export function inputFiles(study: Study): string[] {
  const graphFiles = study.spec.experiments.flatMap(({ instances }) =>
    instances.family === "file" ? [instances.path].flat().map(String) : []
  );
  return [...new Set([...[...moduleFiles(study).values()].flat(), ...graphFiles])];
}

/** Makes a function that gives the files behind one series. */
export function filesBySeries(study: Study): (series: Series) => string[] {
  const { catalogue } = study, modules = moduleFiles(study);
  const find = <T extends { name: string }>(list: T[], name: string): T =>
    list.find((entry) => entry.name === name)!;
  return ({ experiment, recipe, setup }) => {
    const problem = find(catalogue.problems, experiment.problem);
    const algorithm = find(catalogue.algorithms, setup.algorithm);
    const operators = chosenOperators(algorithm.options?.(problem) ?? {}, setup.options, catalogue);
    const entries = [
      problem,
      algorithm,
      find(catalogue.families, recipe.family),
      ...operators.map(([, operator]) => operator),
    ];
    return [
      ...entries.flatMap((entry) => modules.get(catalogue.origins.get(entry) ?? "") ?? []),
      ...recipe.family === "file" ? [String(recipe.parameters.path)] : [],
    ];
  };
}
