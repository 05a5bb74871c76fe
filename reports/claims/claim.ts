import type { Comparison } from "../cells/comparisons.ts";
import type { Summary } from "../cells/summary.ts";

export type Verdict = "reproduced" | "differs" | "too little data";

/** A cell with fewer runs decides nothing. */
export const MIN_RUNS = 10;

export interface Evidence {
  cells: readonly Summary[];
  comparisons: readonly Comparison[];
}

export interface Finding {
  verdict: Verdict;
  measured: string;
}

export interface Claim {
  id: string;
  /** Where the paper makes it. */
  source: string;
  statement: string;
  /** How the verdict is reached. */
  rule: string;
  /** The ids of the figures that show it. */
  figures: readonly string[];
  /** Nothing if the study has no runs that bear on it. */
  judge(evidence: Evidence): Finding | undefined;
}

/** Evidence against a claim outweighs evidence for it. */
export function verdictOf(isRefuted: boolean, isSupported: boolean): Verdict {
  return isRefuted ? "differs" : isSupported ? "reproduced" : "too little data";
}

/** The cells of an algorithm with its default options, which have enough runs. */
export function cellsOf({ cells }: Evidence, algorithm: string, problem?: string): Summary[] {
  return cells.filter((cell) =>
    cell.standard === algorithm && cell.problem === (problem ?? cell.problem) &&
    cell.runs >= MIN_RUNS
  );
}

export interface Duel {
  ea: Summary;
  jumpRepair: Summary;
  /** By the rank test. */
  faster?: Summary;
}

/** The settings of a family on which both of the paper's algorithms have enough runs. */
export function duels({ comparisons }: Evidence, family: string): Duel[] {
  return comparisons.flatMap(({ first, second, faster }) => {
    const [ea, jumpRepair] = ["ea", "jump-repair"].map((name) =>
      [first, second].find((cell) => cell.standard === name && cell.runs >= MIN_RUNS)
    );
    return ea?.family === family && jumpRepair ? [{ ea, jumpRepair, faster }] : [];
  });
}
