import { join } from "node:path";
import { InputError } from "../graphs/input_error.ts";
import { exists, replaceFile } from "../pipelines/disk/files.ts";
import { DEFAULT_SEED } from "../pipelines/spec/spec.ts";
import {
  type Manifest,
  REPORT_FILE,
  RUNS_FILE,
  SUMMARY_FILE,
  TRACES_FILE,
} from "../pipelines/store/manifest.ts";
import { holdsOriginalRuns } from "../pipelines/store/resaved_runs.ts";
import { readTraces } from "../pipelines/store/traces.ts";
import { readCells } from "./cells/cells.ts";
import { formatSummary, summarise } from "./cells/summary.ts";
import { collectProgress } from "./cells/trace_curves.ts";

interface ReportOptions {
  withPage: boolean;
  /** Whether the caller has just taken the digest of the runs, so that it need not be checked. */
  isJustWritten?: boolean;
  onWarning: (message: string) => void;
}

/** Builds the summary, and the page if asked, from a folder's runs. Returns the files written. */
export async function writeReport(
  folder: string,
  manifest: Manifest | undefined,
  { withPage, isJustWritten = false, onWarning }: ReportOptions,
): Promise<string[]> {
  const cells = readCells(folder, manifest, onWarning).map((cell) =>
    summarise(cell, manifest?.spec.seed ?? DEFAULT_SEED)
  );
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
  const summary = join(folder, SUMMARY_FILE), page = join(folder, REPORT_FILE);
  if (!withPage) {
    replaceFile(summary, formatSummary(cells));
    return [summary];
  }
  // Loading Plot takes longer than many a whole command.
  const { renderPage } = await import("./page/page.ts");
  const tracesPath = join(folder, TRACES_FILE), salvage = manifest?.status === "unfinished";
  const progress = collectProgress(
    exists(tracesPath) ? readTraces(tracesPath, { salvage }) : [],
    cells,
  );
  const html = renderPage({ cells, progress, manifest, isChanged });
  replaceFile(summary, formatSummary(cells));
  replaceFile(page, html);
  return [summary, page];
}
