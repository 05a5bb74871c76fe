import { Command, Option } from "commander";
import { exportIohprofiler } from "../reports/export/iohprofiler.ts";
import { counted } from "../reports/text/numbers.ts";
import { print, shown, warn } from "./terminal.ts";
import { example, pathValue } from "./values.ts";

export const exportRuns = new Command("export")
  .description("write a folder's runs for IOHanalyzer")
  .argument("<dir>", "a result folder")
  .addOption(
    new Option("--format <name>", "the layout").choices(["iohprofiler"]).default("iohprofiler"),
  )
  .requiredOption("--out <dir>", "an empty folder, or an earlier export", pathValue)
  .addHelpText("after", example("export results/beyond --format iohprofiler --out ioh"))
  .action((folder: string, { out }: { out: string }) => {
    const { runs, traced } = exportIohprofiler(folder, out);
    if (traced < runs) {
      const untraced = counted(runs - traced, "run");
      warn(`For ${untraced} only the end is known; "trace": true records the progress.`);
    }
    print(`Wrote ${shown(out)} (${counted(runs, "run")})\n`);
  });
