import { distance } from "fastest-levenshtein";
import { quote } from "./input_error.ts";

/** Says that a name is unknown, and offers the one that was probably meant, or else all. */
export function unknownName(kind: string, name: string, known: readonly string[]): string {
  const typed = name.slice(0, 100).toLowerCase();
  const away = (other: string): number => distance(typed, other.toLowerCase());
  const [nearest] = known.toSorted((a, b) => away(a) - away(b));
  const start = `the ${kind} ${quote(name)} is unknown`;
  if (nearest === undefined) return start;
  return away(nearest) <= Math.min(nearest.length / 2, 3)
    ? `${start}; did you mean ${quote(nearest)}?`
    : `${start}; the choices are ${known.join(", ")}`;
}

/** Makes a sentence of a cause. */
export function sentence(cause: string): string {
  return `${cause[0].toUpperCase()}${cause.slice(1)}${/[.?]$/.test(cause) ? "" : "."}`;
}
