import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { FAMILIES } from "../../generators/families.ts";
import type { Family } from "../../generators/family.ts";
import { InputError, messageOf, quote } from "../../graphs/input_error.ts";
import { sentence, unknownName } from "../../graphs/suggestion.ts";
import type { Algorithm } from "../../solvers/algorithm.ts";
import { ALGORITHMS } from "../../solvers/algorithms.ts";
import type { Problem } from "../../solvers/problem.ts";
import { PROBLEMS } from "../../solvers/problems/problems.ts";
import { onDisk } from "../disk/files.ts";
import { RESERVED_COLUMNS } from "../row.ts";
import { fileFamily } from "./file_family.ts";

/** Everything that a spec can name. */
export interface Catalogue {
  algorithms: Algorithm[];
  problems: Problem[];
  families: Family[];
}

export const BUILT_IN: Readonly<Catalogue> = {
  algorithms: [...ALGORITHMS],
  problems: [...PROBLEMS],
  families: [...FAMILIES, fileFamily],
};

const REQUIRED_FUNCTIONS = {
  algorithms: ["prepare"],
  problems: ["growth", "check", "bind"],
  families: ["generate"],
};

export function named<T extends { name: string }>(
  kind: string,
  list: readonly T[],
  name: string,
): T {
  const found = list.find((entry) => entry.name === name);
  if (found) return found;
  throw new InputError(sentence(unknownName(kind, name, list.map((entry) => entry.name))));
}

/** Adds what users' modules export as `algorithms`, `problems` and `families`. */
export async function loadCatalogue(paths: readonly string[]): Promise<Catalogue> {
  const catalogue = { ...BUILT_IN };
  for (const path of paths.map((path) => resolve(path))) {
    const exported = await importModule(path);
    const kinds = (Object.keys(catalogue) as (keyof Catalogue)[]).filter((kind) =>
      kind in exported
    );
    const singular = ["algorithm", "problem", "family"].find((name) => name in exported);
    if (singular && !kinds.some((kind) => kind.startsWith(singular.slice(0, -1)))) {
      throw new InputError(
        `${path} exports "${singular}", but must export a list, named in the plural.`,
      );
    }
    if (kinds.length === 0) {
      throw new InputError(`${path} exports none of "algorithms", "problems" and "families".`);
    }
    for (const kind of kinds) {
      const entries = exported[kind];
      if (!Array.isArray(entries)) throw new InputError(`${path} must export ${kind} as an array.`);
      for (const entry of entries) {
        const complaint = entryComplaint(kind, entry ?? {}, catalogue[kind]);
        if (complaint) throw new InputError(`${path}, in its ${kind}: ${complaint}.`);
        catalogue[kind] = [...catalogue[kind], entry];
      }
    }
  }
  return catalogue;
}

/** The line of one of these modules that an error came from, if its stack tells. */
export function placeIn(paths: readonly string[], error: unknown): string | undefined {
  const stack = error instanceof Error ? error.stack ?? "" : "";
  for (const path of paths) {
    const line = parseInt(stack.split(`${pathToFileURL(path).href}:`)[1]);
    if (line) return `${path}, line ${line}`;
  }
  return undefined;
}

async function importModule(path: string): Promise<Record<string, unknown>> {
  onDisk("read", path, () => Deno.statSync(path));
  try {
    return await import(pathToFileURL(path).href);
  } catch (error) {
    const [cause] = messageOf(error).split("\n");
    throw new InputError(`Cannot load ${placeIn([path], error) ?? path}: ${cause}`);
  }
}

function entryComplaint(
  kind: keyof Catalogue,
  entry: Record<string, unknown>,
  known: readonly { name: string }[],
): string | undefined {
  const { name, parameters } = entry;
  if (typeof name !== "string" || !/^[^\s\p{Cc}]+$/u.test(name)) {
    return "an entry needs a name without spaces";
  }
  if (known.some((other) => other.name === name)) return `the name ${quote(name)} is taken`;
  const missing = REQUIRED_FUNCTIONS[kind].find((key) => typeof entry[key] !== "function");
  if (missing) return `${quote(name)} has no function ${quote(missing)}`;
  if (kind !== "families") return undefined;
  if (!parameters) return `${quote(name)} has no "parameters"`;
  const unfit = Object.keys(parameters).find((key) =>
    RESERVED_COLUMNS.includes(key) || !/^[a-z]\w*$/i.test(key)
  );
  return unfit === undefined ? undefined : `${quote(unfit)} cannot be the name of a parameter`;
}
