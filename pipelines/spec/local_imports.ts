import { dirname, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parse } from "es-module-lexer/js";
import { exists, onDisk } from "../disk/files.ts";

const PACKAGE_ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** The manifest has versions for these, and an upgrade must not pass for an edit. */
const OWN_SOURCE = /^(mod\.[jt]s$|(graphs|solvers|generators|pipelines|reports|cli)[\\/])/;

/** A module and every file of the user's that it imports, however indirectly, as absolute paths. */
export function localImports(module: string): string[] {
  const files = new Set([module]);
  for (const file of files) {
    if (!/\.[cm]?[jt]s$/.test(file)) continue;
    const [imports] = parse(onDisk("read", file, () => Deno.readTextFileSync(file)), file);
    for (const entry of imports) {
      if (!entry.specifier || "typeOnly" in entry && entry.typeOnly) continue;
      const path = fileOf(entry.specifier, file);
      if (!path || !exists(path) || OWN_SOURCE.test(relative(PACKAGE_ROOT, path))) continue;
      files.add(path);
    }
  }
  return [...files];
}

function fileOf(specifier: string, importer: string): string | undefined {
  if (/^\.{0,2}\//.test(specifier)) return resolve(dirname(importer), specifier);
  try {
    // An import map may give a local file a bare name.
    const url = import.meta.resolve(specifier);
    const isLocal = url.startsWith("file:") && !/\/(node_modules|npm\/[^/]+)\//.test(url);
    return isLocal ? fileURLToPath(url) : undefined;
  } catch {
    return undefined;
  }
}
