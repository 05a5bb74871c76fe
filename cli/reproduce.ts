import { Command } from "commander";
import { loadStudy } from "../pipelines/study/load_study.ts";
import { shipped } from "./shipped.ts";
import { addStudyOptions, runWithFlags, type StudyFlags } from "./study.ts";
import { example } from "./values.ts";

export const reproduce = addStudyOptions(
  new Command("reproduce")
    .description("run the paper's study, and write its CSV files and report")
    .option("--quick", "a thinned study with the same figures"),
)
  .addHelpText(
    "after",
    example("reproduce --quick", "reproduce --only biclique --runs 1000 --out bicliques"),
  )
  .action(async (flags: StudyFlags & { quick?: boolean }) => {
    const study = await loadStudy(shipped(flags.quick ? "quick.json" : "paper.json"));
    await runWithFlags(
      { ...study, command: ["reproduce", ...flags.quick ? ["--quick"] : []] },
      flags,
    );
  });
