import { named } from "../../graphs/suggestion.ts";
import type { Algorithm } from "../../solvers/algorithm.ts";
import { LOCAL_JUMP } from "../../solvers/minimise/local_descent.ts";
import type { Catalogue } from "../spec/catalogue.ts";

/** The search that `solve` makes for this name, or by default on this problem. */
export function searchNamed(
  { algorithms }: Catalogue,
  name: string | undefined,
  problem: string,
): Algorithm | typeof LOCAL_JUMP {
  if (name !== undefined) return named("algorithm", [...algorithms, LOCAL_JUMP], name);
  return LOCAL_JUMP.problems.some((own) => own === problem)
    ? LOCAL_JUMP
    : named("algorithm", algorithms, "jump-repair-mixed");
}
