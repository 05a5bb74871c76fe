import { resolve } from "node:path";

/** Where the files that a spec names are found. */
export interface Origin {
  /** The absolute path at which the spec's paths start. */
  folder: string;
  /** Absolute paths that stand in for some of those: the copies in a result folder. */
  standIns?: Readonly<Record<string, string>>;
}

export function locate({ folder, standIns = {} }: Origin, path: string): string {
  return Object.hasOwn(standIns, path) ? standIns[path] : resolve(folder, path);
}
