/** The shapes of a spec: as users write it, and expanded. */
import type { Engine } from "../../solvers/algorithm.ts";
import type { Catalogue } from "./catalogue.ts";
import type { Origin } from "./origin.ts";

export const SPEC_FORMAT_VERSION = 1;
export const DEFAULT_SEED = 1;
export const DEFAULT_RUNS = 100;
export const DEFAULT_BUDGET = 3e7;
/** Counts stay exact in a double well beyond this. */
export const MAX_BUDGET = 1e15;
export const MAX_RUNS = 5e7;
export const MAX_SERIES = 1e6;

/** A family or an algorithm with its settings, each a value or a list. Lists multiply out. */
export type Choices = Readonly<Record<string, number | string | readonly (number | string)[]>>;

/** The numbers from `from` up to `to`, `step` apart. */
export interface Range {
  /** The first number. */
  readonly from: number;
  /** No number is above this. */
  readonly to: number;
  /** The default is 1. */
  readonly step?: number;
}

/** Choices as a user gives them, in which a range may stand for a list. */
export type GivenChoices = Readonly<Record<string, Choices[string] | Range | boolean>>;

/** An algorithm with one value for each option that is not at its default. */
export interface Variant {
  readonly name: string;
  readonly label: string;
  readonly [option: string]: number | string;
}

export interface Experiment {
  name: string;
  problem: string;
  /** `family`, and a list for each parameter in the family's order. */
  instances: Choices;
  algorithms: Variant[];
  runs: number;
  budget: number;
  trace: boolean;
}

/** A spec with every default filled in. It is a valid spec, and can be planned without modules. */
export interface Spec {
  formatVersion: number;
  name: string;
  seed: number;
  engine: Engine;
  /** `paper` asks for the paper's figures and claims, and `beyond` for its open questions. */
  layout: "paper" | "beyond" | "auto";
  /** Whether the report judges the paper's claims. By default only the paper's layout does. */
  claims?: boolean;
  modules: string[];
  experiments: Experiment[];
}

/** A spec with what it refers to. */
export interface Study extends Origin {
  spec: Spec;
  /** How the program was started, such as `deno task`. */
  program?: string;
  catalogue: Catalogue;
  /** The arguments of the command that repeats it, if it has a file. */
  command?: string[];
}
