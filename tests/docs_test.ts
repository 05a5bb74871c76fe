import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { ROOT } from "./support/folder.ts";
import { PAGES } from "./support/manual.ts";

Deno.test("every link in the manual leads somewhere", () => {
  const anchorsOf = (path) =>
    [...Deno.readTextFileSync(path).matchAll(/^#+ (.+)/gm)]
      .map(([, title]) => title.toLowerCase().replace(/[^\w -]/g, "").replaceAll(" ", "-"));
  for (const { name, text } of PAGES) {
    for (const [link, file, anchor] of text.matchAll(/\]\((?!http)([^)#]*)(?:#([^)]+))?\)/g)) {
      const path = join(ROOT, file ? join(dirname(name), file) : name);
      assert.ok(
        existsSync(path) && (!anchor || anchorsOf(path).includes(anchor)),
        `${name}: ${link}`,
      );
    }
  }
});
