/** A result folder keeps copies of its graph files and modules, so that it works wherever it goes. */
import { isAbsolute, join, normalize, relative, resolve } from "node:path";
import { exists, hasDigest, readChunks, replaceFile } from "../disk/files.ts";
import { portable } from "../disk/glob.ts";
import { COPIES_FOLDER } from "../spec/graph_paths.ts";
import { dataFiles } from "../spec/input_files.ts";
import { follow, locate, type Origin } from "../spec/origin.ts";
import type { Manifest } from "./manifest.ts";

export const MAX_COPIED_BYTES = 5e7;

/** Where each input's copy belongs. Paths between them stay as they are, for the sake of imports. */
function placesOf(folder: string, { inputs }: Manifest): Map<string, string> {
  const paths = Object.keys(inputs).map((
    path,
  ) => [path, portable(normalize(path.replaceAll("\\", "/")))]);
  const depth = paths.reduce(
    (most, [, path]) => Math.max(most, /^(\.\.\/)*/.exec(path)![0].length / 3),
    0,
  );
  const root = resolve(folder, COPIES_FOLDER), start = join(root, ...Array(depth).fill("_"));
  return new Map(paths.map(([given, path]) => [
    given,
    isAbsolute(path) ? join(root, "_root", path.replace(":", "")) : join(start, path),
  ]));
}

/** Copies as many inputs as fit the limit, modules first. */
export function keepCopies(out: string, manifest: Manifest, origin: Origin): void {
  let room = MAX_COPIED_BYTES;
  for (const [path, place] of placesOf(out, manifest)) {
    const source = locate(origin, path), digest = manifest.inputs[path];
    const size = exists(source) ? Deno.statSync(source).size : Infinity;
    if (size > room) continue;
    room -= size;
    if (hasDigest(place, digest) || !hasDigest(source, digest)) continue;
    replaceFile(place, (writer) => readChunks(source).forEach((chunk) => writer.writeBytes(chunk)));
  }
}

/** The inputs that the limit has left without a copy. */
export function uncopiedInputs(folder: string, manifest: Manifest): string[] {
  return [...placesOf(folder, manifest)].filter(([, place]) => !exists(place)).map(([path]) =>
    path
  );
}

export interface FoundInputs extends Origin {
  /** Why each graph file or table that is not to be had is not. */
  lostData: Map<string, string>;
  /** Why the modules cannot be run, if they cannot. */
  lostCode?: string;
  /** Whether they are all at their old places, outside the folder, though not as they were. */
  isEditedOnly?: boolean;
}

function isWithin(folder: string, path: string): boolean {
  const way = relative(Deno.realPathSync(folder), Deno.realPathSync(path));
  return !/^\.\.([\\/]|$)/.test(way) && !isAbsolute(way);
}

/**
 * Finds the inputs that a folder's runs were made with: at their old places, or else as copies. Code
 * within the folder came with it, from anyone, so it counts only with `trustCode`.
 */
export function findInputs(folder: string, manifest: Manifest, trustCode: boolean): FoundInputs {
  const { inputs, spec, specFolder } = manifest, origin = { folder: follow(folder, specFolder) };
  const places = placesOf(folder, manifest), data = new Set(dataFiles(spec));
  const hasOriginal = (path: string): boolean => hasDigest(locate(origin, path), inputs[path]);
  const hasCopy = (path: string): boolean => hasDigest(places.get(path) ?? "", inputs[path]);
  const fault = (path: string): string =>
    exists(locate(origin, path)) ? `the content of ${path} is not the same` : `${path} is missing`;
  const standIns: Record<string, string> = {}, lostData = new Map<string, string>();
  for (const path of data) {
    if (hasOriginal(path)) continue;
    if (hasCopy(path)) standIns[path] = places.get(path)!;
    else lostData.set(path, fault(path));
  }

  // Modules import each other, so either all of them are originals or all are copies.
  const code = [
    ...new Set([...spec.modules, ...Object.keys(inputs).filter((path) => !data.has(path))]),
  ];
  const lost = code.find((path) => !hasOriginal(path)), found = { ...origin, standIns, lostData };
  const offer = "--trust-code runs the code that is in the folder";
  if (lost === undefined) {
    const inside = trustCode
      ? undefined
      : code.find((path) => isWithin(folder, locate(origin, path)));
    return { ...found, lostCode: inside && `${inside} is within the folder; ${offer}` };
  }
  const isEditedOnly = spec.modules.map((path) => locate(origin, path))
    .every((path) => exists(path) && (trustCode || !isWithin(folder, path)));
  if (!code.every(hasCopy)) return { ...found, isEditedOnly, lostCode: fault(lost) };
  const cause = exists(locate(origin, lost))
    ? fault(lost)
    : `only the folder's copies of the modules (${spec.modules.join(", ")}) were found`;
  if (!trustCode) return { ...found, isEditedOnly, lostCode: `${cause}; ${offer}` };
  for (const path of code) standIns[path] = places.get(path)!;
  return found;
}
