/** Delimited text. This is the only module that imports the CSV library. */
import { csvFormatValue, dsvFormat } from "d3-dsv";

export const DELIMITERS: readonly string[] = ["\t", ";", ",", "|"];

export type Field = string | number | boolean | undefined;

/** Makes a splitter of single lines, which honours double quotes. */
export function lineSplitter(delimiter: string): (line: string) => string[] {
  const format = dsvFormat(delimiter);
  // People type spaces around quoted fields, which the format does not allow.
  const padding = new RegExp(`(^|[${delimiter}]) +"|" +(?=[${delimiter}]|$)`, "g");
  // The library takes any character after a closing quote for the delimiter.
  const field = `("[^"]*(""[^"]*)*"|(?!")[^${delimiter}]*)`;
  const wellFormed = new RegExp(`^${field}([${delimiter}]${field})*$`);
  return (line) => {
    if (!line.includes('"')) return line.split(delimiter);
    const tight = line.replace(padding, (_, before?: string) => `${before ?? ""}"`);
    return wellFormed.test(tight) ? format.parseRows(tight)[0] ?? [] : line.split(delimiter);
  };
}

/** A quote that stays open for longer is a mistake, and not a note with line breaks. */
export const MAX_LINES_IN_FIELD = 100;

export function hasOpenQuote(text: string): boolean {
  return text.includes('"') && text.split('"').length % 2 === 0;
}

/** Spreadsheets run text that starts like a formula; an apostrophe in front keeps it text. */
const NEEDS_APOSTROPHE = /^'*[=+\-@\t\r]/;

/** Fields joined by commas, without a line end. */
export function formatFields(fields: readonly Field[]): string {
  return fields.map((field) => {
    if (typeof field !== "string") return field === undefined ? "" : String(field);
    return csvFormatValue(NEEDS_APOSTROPHE.test(field) ? `'${field}` : field);
  }).join(",");
}

/** The text that `formatFields` was given for this field. */
export function unescapeField(field: string): string {
  return field.startsWith("'") && NEEDS_APOSTROPHE.test(field) ? field.slice(1) : field;
}

/** A whole CSV file, with the columns `first`, and one for every other key of any record. */
export function formatTable(
  records: readonly Readonly<Record<string, Field>>[],
  first: readonly string[] = [],
): string {
  const columns = [...new Set([...first, ...records.flatMap((record) => Object.keys(record))])];
  const rows = records.map((record) => columns.map((column) => record[column]));
  return [columns, ...rows].map((row) => `${formatFields(row)}\n`).join("");
}
