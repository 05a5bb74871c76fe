import { resolve } from "node:path";
import { exists } from "../disk/files.ts";

/** Where the files that a spec names are found. */
export interface Origin {
  /** The absolute path at which the spec's paths start. */
  folder: string;
  /** Absolute paths that stand in for some of those: the copies in a result folder. */
  standIns?: Readonly<Record<string, string>>;
}

export function locate({ folder, standIns = {} }: Origin, path: string): string {
  return Object.hasOwn(standIns, path) ? standIns[path] : follow(folder, path);
}

/** Resolves a path, which has backslashes if it was written on Windows. */
export function follow(folder: string, path: string): string {
  const given = resolve(folder, path);
  return path.includes("\\") && !exists(given)
    ? resolve(folder, path.replaceAll("\\", "/"))
    : given;
}
