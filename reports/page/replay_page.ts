import { InputError } from "../../graphs/input_error.ts";
import type { Recording } from "../../pipelines/pool/recording.ts";
import { describeRun } from "../../pipelines/spec/plan.ts";
import { MAX_DRAWN_VERTICES } from "../figures/drawing/spring_layout.ts";
import { markup } from "../text/markup.ts";
import { counted } from "../text/numbers.ts";
import { htmlDocument } from "./document.ts";
import { REPLAY_SCRIPT, replayView } from "./replay_view.ts";

export { MAX_DRAWN_VERTICES };

export function replayPage(recording: Recording): string {
  const { row, frames } = recording;
  if (!frames.some(({ set }) => set)) {
    const cause = row.n > MAX_DRAWN_VERTICES
      ? `its graph has ${row.n} vertices, over the limit of ${MAX_DRAWN_VERTICES}`
      : `${row.algorithm} gave observe no function that shows its point`;
    throw new InputError(`The run cannot be drawn: ${cause}.`);
  }
  const body = markup`<header><h1>Replay</h1>
    <p>This is ${describeRun(row)}. It ended ${row.solved ? "solved" : "unsolved"} after
    ${
    counted(row.iterations, "iteration")
  }. Each step is an improvement. Between two steps the point
    may also have moved to others that are as fit.</p></header>
    <main>${replayView(recording)}</main>`;
  return htmlDocument("Replay", body, REPLAY_SCRIPT);
}
