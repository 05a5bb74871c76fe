/** `release_1/digests.json` holds what commit 5634748 gives. Never rewrite it. */
import assert from "node:assert/strict";
import { join } from "node:path";
import recorded from "./release_1/digests.json" with { type: "json" };
import { ROOT, testInFolder } from "./support/folder.ts";
import { digestsOf } from "./support/release_1.ts";

const EVERYTHING = ["experiment", join(ROOT, "tests/release_1/everything.json")];
const COMMANDS = {
  quick: ["reproduce", "--quick"],
  fast: [...EVERYTHING, "--engine", "fast"],
  reference: [...EVERYTHING, "--engine", "reference"],
};

for (const [study, digests] of Object.entries(recorded)) {
  testInFolder(`the ${study} study has the values of release 1`, async (folder) => {
    await folder.succeed([...COMMANDS[study], "--no-report", "--out", "out"]);
    const found = digestsOf(folder.table("out/runs.csv"));
    // Later releases may add experiments.
    for (const [name, digest] of Object.entries(digests)) assert.equal(found[name], digest, name);
  });
}
