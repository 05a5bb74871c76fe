import type { Summary } from "../cells/summary.ts";
import type { Table } from "../text/table.ts";

export interface Answer {
  /** The answer in a sentence or two. */
  short: string;
  /** The evidence, with the cases that go against it. */
  details: string[];
  table?: Table;
}

/** A question that the paper leaves open. */
export interface Question {
  id: string;
  text: string;
  /** The experiments whose names start with this bear on it. */
  experiments: string;
  /** Nothing if those have too little. */
  answer(cells: readonly Summary[]): Answer | undefined;
}

export function cellsFor({ experiments }: Question, cells: readonly Summary[]): Summary[] {
  return cells.filter(({ experiment }) => experiment.startsWith(experiments));
}
