/** What `reproduce` and `experiment` share. */
import { join } from "node:path";
import { type Command, Option } from "commander";
import { withSettings } from "../pipelines/spec/instance_name.ts";
import { combinations, type Shard, sizeOf } from "../pipelines/spec/plan.ts";
import { MAX_BUDGET, MAX_RUNS, type Spec, type Study } from "../pipelines/spec/spec.ts";
import { MANIFEST, type Manifest, RUNS_FILE, TRACES_FILE } from "../pipelines/store/manifest.ts";
import { checkGraphFiles, runStudy } from "../pipelines/study/fill_folder.ts";
import { overridden, type Overrides } from "../pipelines/study/load_study.ts";
import { counted } from "../reports/text/numbers.ts";
import { writeReport } from "../reports/write_report.ts";
import { without } from "../solvers/parameter.ts";
import { formatDuration, ProgressSink } from "./progress.ts";
import { addSlurmOptions, type SlurmFlags, slurmOnly, submit } from "./slurm.ts";
import { catchInterrupts, Interrupted, note, print, shown, warn } from "./terminal.ts";
import {
  collect,
  defaultWorkers,
  pathValue,
  seedOption,
  shardValue,
  wholeFrom,
  workersOption,
} from "./values.ts";

export interface StudyFlags extends Overrides, SlurmFlags {
  out?: string;
  shard?: Shard;
}

export function addStudyOptions(command: Command): Command {
  command
    .option("--out <dir>", "the result folder (default: results/NAME)", pathValue)
    .addOption(seedOption("the master seed (default: the spec's)"))
    .option("--runs <n>", "runs of each algorithm on each graph", wholeFrom(1, MAX_RUNS))
    .option("--budget <n>", "the most iterations in a run, such as 1e8", wholeFrom(1, MAX_BUDGET))
    .option("--only <name>", "run only this experiment; may be repeated", collect)
    .addOption(workersOption())
    .addOption(new Option("--engine <name>", "the engine").choices(["fast", "reference"]))
    .option("--no-report", "write no page")
    .addOption(
      new Option("--shard <i/n>", "do share I of N, for merge").argParser(shardValue).conflicts(
        "slurm",
      ),
    )
    .option("--force", "discard the folder's results and start afresh")
    .option("--dry-run", "print the cells and number of runs, or with --slurm the scripts");
  return addSlurmOptions(command);
}

export async function runWithFlags(loaded: Study, flags: StudyFlags): Promise<void> {
  slurmOnly(flags);
  const study = overridden(loaded, flags), { shard, force } = flags;
  const name = study.spec.name.replace(/[^\p{L}\p{N}_-]+/gu, "-").slice(0, 80);
  const out = flags.out ??
    join("results", shard ? `${name}-${shard.index}-of-${shard.count}` : name);
  checkGraphFiles(study, warn);
  if (flags.slurm) return await submit(study, out, flags);
  if (flags.dryRun) return print(describeCells(study.spec));

  const start = performance.now();
  let interrupts: ReturnType<typeof catchInterrupts> | undefined;
  try {
    await runStudy(study, {
      out,
      shard,
      force,
      workers: flags.workers ?? defaultWorkers(),
      onStart(kept, left) {
        const keeping = kept > 0 ? `; keeping the ${counted(kept, "run")} in ${shown(out)}` : "";
        note(`${counted(left, "run")} to do${keeping}.`);
        // Only the runs listen: at any other moment, dying at once is quicker and loses nothing.
        interrupts = catchInterrupts();
        const release = { write: () => {}, close: interrupts.dispose };
        return { sinks: [new ProgressSink(left), release], signal: interrupts.signal };
      },
      async onFinish(manifest) {
        note(`The runs took ${formatDuration((performance.now() - start) / 1000)}.`);
        await finish(out, manifest, flags.report && !shard);
      },
    });
  } catch (error) {
    if (error instanceof Interrupted) {
      const again = force ? "the same command without --force" : "the same command";
      error.message = `Interrupted: ${shown(out)} is unfinished, and ${again} continues it.`;
    }
    throw error;
  } finally {
    interrupts?.dispose();
  }
}

/** Writes the summary and the page of a finished folder, and says what is where. */
export async function finish(out: string, manifest: Manifest, withPage: boolean): Promise<void> {
  const written = await writeReport(out, manifest, {
    withPage,
    isJustWritten: true,
    onWarning: warn,
  });
  print(`Wrote ${shown(join(out, RUNS_FILE))} (${counted(manifest.runs!, "run")})\n`);
  const traces = manifest.tracesSha256 ? [join(out, TRACES_FILE)] : [];
  for (const path of [...traces, join(out, MANIFEST), ...written]) print(`Wrote ${shown(path)}\n`);
}

function describeCells(spec: Spec): string {
  const lines = spec.experiments.flatMap(({ name, instances, algorithms, runs }) =>
    [...combinations(instances)].flatMap(({ family, ...settings }) => {
      const instance = withSettings(String(family), without(settings, ["count"]));
      const total = counted(runs * Number(settings.count ?? 1), "run");
      return algorithms.map(({ label }) => `${name}\t${instance}\t${label}\t${total}\n`);
    })
  );
  const { cells, runs } = sizeOf(spec);
  return `${lines.join("")}${counted(cells, "cell")}, ${counted(runs, "run")}\n`;
}
