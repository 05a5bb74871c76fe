import type { EngineRepair } from "../operator.ts";

/** The problem's own repair, which for the paper's problems is Algorithm 4, 6 or 8. */
export const paperRepair: EngineRepair = { name: "paper", prepare: (_, operators) => operators };
