import { Command } from "commander";
import { mergeShards } from "../pipelines/study/merge.ts";
import { reportFinished } from "../reports/write_report.ts";
import { printFiles } from "./study.ts";
import { warn } from "./terminal.ts";
import { example, pathValue } from "./values.ts";

export const merge = new Command("merge")
  .description("join the shards of a study")
  .argument("<dirs...>", "the shards' folders, in any order")
  .requiredOption("--out <dir>", "the result folder", pathValue)
  .option("--no-report", "write no page")
  .option("--force", "discard what the result folder holds")
  .addHelpText("after", example("merge results/paper-*-of-3 --out results/paper"))
  .action(
    async (
      folders: string[],
      { out, force, report }: { out: string; force?: boolean; report: boolean },
    ) => {
      printFiles(
        await mergeShards(folders, {
          out,
          force,
          onFinish: (manifest) =>
            reportFinished(out, manifest, { withPage: report, onWarning: warn }),
        }),
      );
    },
  );
