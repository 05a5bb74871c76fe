import { join } from "node:path";
import { InputError } from "../graphs/input_error.ts";
import { exists, replaceFile } from "../pipelines/disk/files.ts";
import {
  MANIFEST,
  type Manifest,
  REPORT_FILE,
  RUNS_FILE,
  TIMINGS_FILE,
  TRACES_FILE,
} from "../pipelines/store/manifest.ts";
import { holdsOriginalRuns } from "../pipelines/store/resaved_runs.ts";
import { readTimings } from "../pipelines/store/timings.ts";
import { analyse, tableFiles } from "./analysis.ts";
import { readCells } from "./cells/read_cells.ts";

import { cellWarnings } from "./cells/warnings.ts";
import { writePage } from "./report_sink.ts";

interface ReportOptions {
  withPage: boolean;
  /** Whether the caller has just taken the digest of the runs, so that it need not be checked. */
  isJustWritten?: boolean;
  onWarning: (message: string) => void;
}

/** What a finished study left on disk. */
export interface StudyResult {
  /** The result folder. */
  out: string;
  /** The number of rows in `runs.csv`. */
  runs: number;
  /** The paths of the files that were written, with `runs.csv` first. */
  files: string[];
}

/** Reports on a folder whose runs have just been finished. */
export async function reportFinished(
  out: string,
  manifest: Manifest,
  options: ReportOptions,
): Promise<StudyResult> {
  const stored = [RUNS_FILE, TRACES_FILE, TIMINGS_FILE, MANIFEST]
    .filter((file) => exists(join(out, file)));
  const written = await writeReport(out, manifest, { ...options, isJustWritten: true });
  return {
    out,
    runs: manifest.runs!,
    files: [...stored.map((file) => join(out, file)), ...written],
  };
}

/** Builds the summary, and the page if asked, from a folder's runs. Returns the files written. */
export async function writeReport(
  folder: string,
  manifest: Manifest | undefined,
  { withPage, isJustWritten = false, onWarning }: ReportOptions,
): Promise<string[]> {
  const cells = readCells(folder, manifest, { withTraces: withPage, onWarning });
  if (cells.length === 0 && withPage) {
    throw new InputError(`${join(folder, RUNS_FILE)} holds no runs.`);
  }
  const isChanged = !isJustWritten && manifest?.status === "finished" &&
    !holdsOriginalRuns(folder, manifest);
  if (isChanged) {
    onWarning(
      `${join(folder, RUNS_FILE)} has other values than the study wrote; verify names them.`,
    );
  }
  for (const warning of cellWarnings(cells)) onWarning(warning);
  const analysis = analyse(cells, manifest?.spec), page = join(folder, REPORT_FILE);
  const tables = Object.entries(tableFiles(analysis)).map(([name, text]) => {
    replaceFile(join(folder, name), text);
    return join(folder, name);
  });
  if (!withPage) return tables;
  const caveat = isChanged ? "runs.csv is not as the study wrote it" : caveatOf(manifest);
  const timings = readTimings(folder);
  await writePage(page, { ...analysis, manifest, title: manifest?.spec.name, caveat, timings });
  return [...tables, page];
}

function caveatOf(manifest?: Manifest): string | undefined {
  if (manifest?.status === "unfinished") return "This study is unfinished";
  return manifest?.shard && `This is shard ${manifest.shard.index} of ${manifest.shard.count}`;
}
