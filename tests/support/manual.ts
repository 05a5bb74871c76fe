import { join } from "node:path";
import { ROOT } from "./folder.ts";

export const PAGES = [...Deno.readDirSync(join(ROOT, "docs"))].map(({ name }) => `docs/${name}`)
  .filter((name) => name.endsWith(".md")).concat("README.md", "CONTRIBUTING.md")
  .map((name) => ({
    name,
    text: Deno.readTextFileSync(join(ROOT, name)).replaceAll("\r\n", "\n"),
  }));
