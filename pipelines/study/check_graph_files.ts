import { named } from "../../graphs/suggestion.ts";
import { fileFamily, locatedSettings, readGraphFile } from "../spec/file_family.ts";
import { settle } from "../spec/instance.ts";
import { recipes } from "../spec/plan.ts";
import type { Study } from "../spec/spec.ts";

/** Reads the study's graph files, so that a bad one is refused before anything runs. */
export function checkGraphFiles(study: Study, onWarning: (message: string) => void): void {
  for (const experiment of study.spec.experiments) {
    if (experiment.instances.family !== fileFamily.name) continue;
    const problem = named("problem", study.catalogue.problems, experiment.problem);
    for (const { name, parameters } of recipes(experiment.instances, 0, study.folder)) {
      const { path } = locatedSettings(parameters, study.folder, problem);
      const { k, format } = parameters as { k?: number; format?: string };
      const options = { format, tournament: problem.directed ?? false, onWarning };
      const { graph } = readGraphFile(String(path), options);
      const { lowerBound } = settle({ name, graph, k }, problem);
      if (k !== undefined && k < lowerBound) {
        onWarning(`${path} has no solution of size ${k}: at least ${lowerBound} are needed.`);
      }
    }
  }
}
