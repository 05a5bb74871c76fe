/** Text, or a number with the text that shows it. */
export type Entry = string | { value?: number; text: string; isBest?: boolean };

/** A table that the page and the LaTeX export both show. */
export interface Table {
  id: string;
  title: string;
  /** How to read it. */
  note: string;
  columns: string[];
  rows: Entry[][];
}

export function tableOf<T>(
  heading: Pick<Table, "id" | "title" | "note">,
  items: readonly T[],
  columns: Record<string, (item: T) => Entry>,
): Table {
  const entries = Object.values(columns);
  const rows = items.map((item) => entries.map((entryOf) => entryOf(item)));
  return { ...heading, columns: Object.keys(columns), rows };
}
