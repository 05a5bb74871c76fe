import { resolve } from "node:path";
import { type Family, type Generated, K } from "../../generators/family.ts";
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
import { givenOptimum } from "./optima.ts";
import { locate, type Origin } from "./origin.ts";
import type { Choices } from "./spec.ts";

/** Reads a graph file; the path `-` is standard input. */
export function readGraphFile(path: string, options: ParseOptions): ParsedGraph {
  const file = path === "-" ? "Standard input" : path;
  return parseGraph(readBytes(path, MAX_BYTES), { file, ...options });
}

const TRUTH = { type: "text", choices: ["true", "false"], optional: true } as const;

export const fileFamily: Family = {
  name: "file",
  parameters: {
    path: { type: "text", description: "A graph file, from the spec's folder." },
    optima: {
      type: "text",
      description: "A CSV file whose columns file and optimum give each graph its k.",
      optional: true,
    },
    k: { ...K, description: "The size to look for; by default the optimum.", optional: true },
    format: {
      type: "text",
      description: "The format, if the content misleads.",
      choices: FORMAT_NAMES,
      optional: true,
    },
    columns: {
      type: "text",
      description: 'The two columns that hold the ends, by name or position, like "from,to".',
      optional: true,
    },
    header: { ...TRUTH, description: "Whether the first row is a header." },
    complement: { ...TRUTH, description: "Whether to take the graph's complement." },
  },
  complaint: ({ k, optima }) =>
    k !== undefined && optima !== undefined ? "give k or optima, not both" : undefined,
  generate: (settings) => readInstance(settings, { folder: resolve(".") }),
};

/** Reads the graph that the family's settings name. */
export function readInstance(
  settings: Settings,
  origin: Origin,
  problem?: Problem,
  onWarning?: (message: string) => void,
): Generated {
  const { path, k, optima, format } = settings as Record<"path" | "optima" | "format", string> & {
    k?: number;
  };
  const [header, complement] = [settings.header, settings.complement].map((text) =>
    text ? text === "true" : undefined
  );
  const options = {
    format,
    columns: settings.columns as string,
    header,
    complement,
    tournament: problem && (problem.directed ?? false),
    onWarning,
  };
  const { graph, names } = readGraphFile(locate(origin, path), options);
  const spelt = (file: string): string => resolve(origin.folder, file);
  return {
    graph,
    names,
    k: optima ? givenOptimum(locate(origin, optima), spelt(optima), spelt(path)) : k,
  };
}

/** The files that the family's settings name. */
export function filesIn({ family, path, optima = [] }: Choices): string[] {
  return family === fileFamily.name ? [path, optima].flat().map(String) : [];
}
