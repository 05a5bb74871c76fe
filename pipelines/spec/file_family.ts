import { resolve } from "node:path";
import { type Family, K } from "../../generators/family.ts";
import { MAX_BYTES } from "../../graphs/limits.ts";
import {
  FORMAT_NAMES,
  type ParsedGraph,
  parseGraph,
  type ParseOptions,
} from "../../graphs/parse_graph.ts";
import type { Settings } from "../../solvers/parameter.ts";
import type { Problem } from "../../solvers/problem.ts";
import { readBytes } from "../disk/files.ts";

/** Reads a graph file; the path `-` is standard input. */
export function readGraphFile(path: string, options: ParseOptions): ParsedGraph {
  const file = path === "-" ? "Standard input" : path;
  return parseGraph(readBytes(path, MAX_BYTES), { file, ...options });
}

export const fileFamily: Family = {
  name: "file",
  parameters: {
    path: { type: "text", description: "A graph file, from the spec's folder." },
    k: { ...K, description: "The size to look for; by default the optimum.", optional: true },
    format: {
      type: "text",
      description: "The format, if the content misleads.",
      choices: FORMAT_NAMES,
      optional: true,
    },
  },
  generate({ path, k, format, tournament }) {
    const { graph, names } = readGraphFile(String(path), {
      format: format as string | undefined,
      tournament: tournament === undefined ? undefined : tournament === 1,
    });
    return { graph, names, k: k as number | undefined };
  },
};

/** What the family's `generate` needs to know beyond a spec's settings. */
export function locatedSettings(settings: Settings, folder: string, problem: Problem): Settings {
  const path = resolve(folder, String(settings.path));
  return { ...settings, path, tournament: problem.directed ? 1 : 0 };
}
