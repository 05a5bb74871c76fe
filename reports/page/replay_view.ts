/** A drawing of a graph, on which a reader steps through the improvements of a run. */
import { extent } from "d3-array";
import { edges, vertices } from "../../graphs/graph.ts";
import type { Frame, Recording } from "../../pipelines/pool/recording.ts";
import { springLayout } from "../figures/drawing/spring_layout.ts";
import { type Markup, markup } from "../text/markup.ts";
import { counted, formatCount } from "../text/numbers.ts";

const WIDTH = 640, HEIGHT = 380, MARGIN = 26;

const KEYS = {
  member: "in the set",
  free: "in the subgraph, not in the set",
  outside: "not in the subgraph",
  dropped: "dropped by the jump",
  repaired: "added by the repair",
};

function describe(frame: Frame, { row, names }: Recording): string {
  const { iteration, fitness, gap, set = [], subgraph, jump } = frame;
  const list = (some: number[]): string => some.map((v) => names[v]).join(", ") || "nothing";
  const moment = iteration === 0 ? "The start" : `Iteration ${formatCount(iteration)}`;
  const within = subgraph ? `, and the subgraph has ${subgraph.length} of ${row.n} vertices` : "";
  return [
    `${moment}: fitness ${fitness}. The set has ${
      counted(set.length, "member")
    } where k is ${row.k}${within}.`,
    jump && `A jump dropped ${list(jump.dropped)}, and the repair added ${list(jump.repaired)}.`,
    subgraph && fitness < 0 && "The point is not feasible yet, so both shrink.",
    gap === 0 && "That solves the whole graph.",
  ].filter(Boolean).join(" ");
}

/** The classes of each vertex in a frame. */
function statesOf({ set = [], subgraph, jump }: Frame, all: number[]): string[] {
  return all.map((v) =>
    [
      set.includes(v) ? "member" : "free",
      subgraph?.includes(v) === false && "outside",
      jump?.dropped.includes(v) && "dropped",
      jump?.repaired.includes(v) && "repaired",
    ].filter(Boolean).join(" ")
  );
}

/** Without its script, it shows the last frame. */
export function replayView(recording: Recording): Markup {
  const { graph, names } = recording, all = vertices(graph), layout = springLayout(graph);
  const [xs, ys] = ([["x", WIDTH], ["y", HEIGHT]] as const).map(([axis, size]) => {
    const [low = 0, high = 0] = extent(layout, (place) => place[axis]);
    const share = (value: number): number => high > low ? (value - low) / (high - low) : 0.5;
    return layout.map((place) => Math.round(MARGIN + (size - 2 * MARGIN) * share(place[axis])));
  });
  const frames = recording.frames.filter(({ set }) => set)
    .map((frame) => ({ states: statesOf(frame, all), text: describe(frame, recording) }));
  const last = frames.at(-1)!, isSmall = graph.n <= 40, radius = isSmall ? 11 : 5;
  const lines = [...edges(graph)].map(([u, v]) =>
    markup`<line data-ends="${u} ${v}" x1="${xs[u]}" y1="${ys[u]}" x2="${xs[v]}" y2="${ys[v]}"/>`
  );
  const dots = all.map((v) => {
    const place = names[v].length > 2 ? markup`y="-15"` : markup`class="inner" y="4"`;
    return markup`<g class="${last.states[v]}" transform="translate(${xs[v]},${ys[v]})">
      <title>${names[v]}</title><circle r="${radius}"/>
      ${isSmall && markup`<text ${place}>${names[v]}</text>`}</g>`;
  });
  const keys = Object.entries(KEYS).map(([state, label]) =>
    markup`<li><svg width="20" height="20" aria-hidden="true"><g class="${state}">
      <circle cx="10" cy="10" r="7"/></g></svg>${label}</li>`
  );
  return markup`<div class="replay" data-frames="${JSON.stringify(frames)}">
    <ul class="legend">${keys}</ul>
    <svg class="stage" viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="The graph">${lines}${dots}</svg>
    <div class="controls" hidden><button>Back</button><button>Play</button><button>Next</button>
    <input type="range" min="0" max="${
    frames.length - 1
  }" value="0" aria-label="Step"><span></span></div>
    <p aria-live="polite">${last.text}</p></div>`;
}

export const REPLAY_SCRIPT = `
for (const view of document.querySelectorAll(".replay")) {
  const frames = JSON.parse(view.dataset.frames), controls = view.querySelector(".controls");
  const [back, play, next, slider, counter] = controls.children;
  let timer;
  const pause = () => {
    timer = clearInterval(timer);
    play.textContent = "Play";
  };
  const show = (step) => {
    slider.value = step;
    const at = slider.valueAsNumber, { states, text } = frames[at];
    view.querySelectorAll(".stage g").forEach((dot, v) => dot.setAttribute("class", states[v]));
    for (const line of view.querySelectorAll("line")) {
      const isOutside = line.dataset.ends.split(" ").some((v) => states[v].includes("outside"));
      line.classList.toggle("outside", isOutside);
    }
    view.querySelector("p").textContent = text;
    counter.textContent = (at + 1) + " of " + frames.length;
    back.disabled = at === 0;
    next.disabled = at === frames.length - 1;
    if (next.disabled) pause();
  };
  const move = (steps) => show(slider.valueAsNumber + steps);
  back.onclick = () => (pause(), move(-1));
  next.onclick = () => (pause(), move(1));
  slider.oninput = () => (pause(), move(0));
  play.onclick = () => {
    if (timer) return pause();
    timer = setInterval(() => move(1), 900);
    play.textContent = "Pause";
    if (next.disabled) show(0);
  };
  controls.hidden = false;
  show(0);
}
`;
