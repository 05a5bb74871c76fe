import { record, type Recording } from "../../pipelines/pool/recording.ts";
import { BUILT_IN } from "../../pipelines/spec/catalogue.ts";
import { recipes } from "../../pipelines/spec/plan.ts";
import { DEFAULT_BUDGET, DEFAULT_SEED } from "../../pipelines/spec/spec.ts";
import { type Markup, markup } from "../text/markup.ts";
import { replayView } from "./replay_view.ts";

const [GRAPH] = recipes({ family: "planted", n: 14, k: 4, p: 0.35 }, DEFAULT_SEED, { folder: "." });

/** Whether two of its improvements came from a jump that needed a repair. */
function isInstructive({ frames }: Recording): boolean {
  return frames.filter(({ fitness, jump }) => fitness > 0 && jump?.repaired.length).length >= 2;
}

/** Shows how Algorithm 1 works, by the first run on a small graph that has something to show. */
export function exampleReplay(): Markup {
  const names = { experiment: "example", problem: "vc", algorithm: "jump-repair", label: "" };
  const settings = { options: {}, seed: DEFAULT_SEED, budget: DEFAULT_BUDGET, trace: false };
  const job = { ...names, ...settings, instance: GRAPH, engine: "reference" as const };
  let recording: Recording, run = 0;
  do recording = record({ ...job, runs: [++run] }, BUILT_IN, Infinity); while (
    !isInstructive(recording)
  );
  return markup`<h2 id="replay">How the algorithm works</h2>
    <p>It grows a subgraph, and keeps a set of at most k vertices that covers the subgraph's edges.
    When the set gets too large, a jump drops some members, and a repair adds their neighbours. Step
    through the improvements of one short run on ${GRAPH.name}, chosen because it has such jumps.</p>
    ${replayView(recording)}`;
}
