/** The table of problems. */
import type { Problem } from "../problem.ts";
import { clusterVertexDeletion } from "./cvd/cluster_vertex_deletion.ts";
import { feedbackVertexSet } from "./fvst/feedback_vertex_set.ts";
import { oddCycleTransversal } from "./oct/odd_cycle_transversal.ts";
import { vertexCover } from "./vc/vertex_cover.ts";

/** Frozen, because modules are handed these, and the checkers must stay as they are. */
export const PROBLEMS: readonly Problem[] = [
  vertexCover,
  feedbackVertexSet,
  oddCycleTransversal,
  clusterVertexDeletion,
]
  .map((problem) => Object.freeze(problem));
