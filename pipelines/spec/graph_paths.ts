import { statSync } from "node:fs";
import { join, resolve } from "node:path";
import { exists } from "../disk/files.ts";
import { globMatches, portable, splitGlob } from "../disk/glob.ts";

/** Where a result folder keeps its inputs, which a glob must not find a second time. */
export const COPIES_FOLDER = "copied-inputs";

/** What a folder of graphs often holds beside them. */
const NO_GRAPH = /^(\.|(readme|licen[cs]e)(\.|$)|thumbs\.db$|desktop\.ini$)|\.md$/i;

/**
 * The files that a path, a folder or a glob stands for, as paths from `folder`, in the order of their
 * characters. A folder or glob leaves out the absolute paths in `others`.
 */
export function graphPaths(path: string, folder: string, others: readonly string[]): string[] {
  const isFile = (name: string): boolean =>
    statSync(resolve(folder, name), { throwIfNoEntry: false })?.isFile() ?? false;
  const whole = resolve(folder, path), isGlob = !exists(whole) && /[*?[{]/.test(path);
  if (!isGlob && (!exists(whole) || !statSync(whole).isDirectory())) return [path];
  const { base, glob } = isGlob ? splitGlob(path) : { base: path, glob: "*" };
  return globMatches(resolve(folder, base), glob)
    .filter((name) => !name.split("/").includes(COPIES_FOLDER))
    .map((name) => portable(join(base, name)))
    .filter((name) =>
      !NO_GRAPH.test(name.replace(/.*\//, "")) && !others.includes(resolve(folder, name)) &&
      isFile(name)
    ).sort();
}
