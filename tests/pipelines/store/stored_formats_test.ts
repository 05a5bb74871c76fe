/** `fixtures/vN` holds what a release with format version N wrote. Never rewrite those files. */
import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { ENGINE_VERSIONS } from "../../../solvers/algorithm.ts";
import { ROOT, testInFolder } from "../../support/folder.ts";

for (const { name: version } of Deno.readDirSync(join(ROOT, "tests/fixtures"))) {
  testInFolder(`stored files of ${version}`, async (folder, context) => {
    cpSync(join(ROOT, "tests/fixtures", version), folder.root, { recursive: true });
    const { engines } = folder.json("results/manifest.json").versions;

    await context.step("a result folder opens, whole", async () => {
      const before = folder.table("results/summary.csv");
      await folder.succeed("report results");
      const after = folder.table("results/summary.csv");
      assert.deepEqual(before.map((row, i) => ({ ...after[i], ...row })), [...after]);
      assert.match(folder.read("results/report/index.html"), /fixed-target/);
      const runs = folder.table("results/runs.csv").length;
      assert.equal(await folder.succeed("export results --out ioh"), `Wrote ioh (${runs} runs)\n`);
    });

    await context.step("a spec and its baseline pass the gate", async () => {
      const { length } = folder.json("spec.baseline.json").cells;
      assert.ok(
        (await folder.succeed("regress --spec spec.json")).endsWith(
          `${length} constants compared: 0 regressions.\n`,
        ),
      );
    });

    await context.step("its runs repeat, unless an engine's version was raised", async () => {
      const { stdout, stderr } = await folder.run("verify results --all");
      const isSame = engines.fast === ENGINE_VERSIONS.fast &&
        engines.reference === ENGINE_VERSIONS.reference;
      assert.match(stdout + stderr, isSame ? /^The digest holds/ : /engine version/);
    });

    await context.step("it is continued, with its rows kept", async () => {
      const before = folder.table("results/runs.csv");
      const { stderr } = await folder.run(
        "experiment spec.json --out results --runs 3 --no-report",
      );
      assert.match(stderr, new RegExp(`keeping the ${before.length} runs`));
      const after = folder.table("results/runs.csv").filter(({ run }) => run < 3);
      assert.deepEqual(before.map((row, i) => ({ ...after[i], ...row })), after);
      await folder.succeed("verify results --all");
    });

    await context.step("its shard merges with one of today's", async () => {
      await folder.succeed("experiment spec.json --shard 2/2 --out second --no-report");
      await folder.succeed("merge shard second --out merged --no-report");
      await folder.succeed("verify merged --all");
    });
  });
}
