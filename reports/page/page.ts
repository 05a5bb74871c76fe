import { sum } from "d3-array";
import { sizeOf } from "../../pipelines/spec/plan.ts";
import type { Summary } from "../cells/summary.ts";
import { contentsOf, type Finding, type Results } from "../contents/contents.ts";
import { type Content, type Markup, markup } from "../text/markup.ts";
import { counted, formatCount } from "../text/numbers.ts";
import { claimsSection } from "./claims_section.ts";
import { htmlDocument } from "./document.ts";
import { exampleReplay } from "./example_replay.ts";
import { figureSection } from "./figure_section.ts";
import { repeatSection } from "./repeat_section.ts";
import { REPLAY_SCRIPT } from "./replay_view.ts";
import { SCRIPT } from "./script.ts";
import { tableSection } from "./table_section.ts";

const TITLES = {
  paper: "Focused jump-and-repair, run again",
  beyond: "Beyond the paper: its open questions",
};

/** The workflow that publishes both studies puts a link to the other one here. */
const LINK_PLACE = markup`<!-- other study -->`;

function notice(runs: number, { manifest, caveat }: Results): Content {
  const planned = manifest && ` of the ${formatCount(sizeOf(manifest.spec).runs)} planned`;
  return caveat &&
    markup`<p class="notice"><b>${caveat}:</b> the page rests on ${
      counted(runs, "run")
    }${planned}.</p>`;
}

function unsolvedNote(cells: readonly Summary[]): string {
  const gaveUp = sum(cells, (cell) => cell.gaveUp);
  const ranOut = sum(cells, (cell) => cell.runs - cell.solved) - gaveUp;
  const early = gaveUp > 0 ? `, and ${formatCount(gaveUp)} gave up before that` : "";
  return `${formatCount(ranOut)} of the runs ran out of budget${early}`;
}

function findingSection({ id, title, answer, sentences, figures, tables }: Finding): Markup {
  return markup`<section id="${id}">${title && markup`<h2>${title}</h2>`}
    ${answer && markup`<p class="answer">${answer}</p>`}
    <ul class="findings">${sentences.map((text) => markup`<li>${text}</li>`)}</ul>
    <div class="gallery">${figures.map(figureSection)}</div>
    ${tables.map((table) => tableSection(table, 4))}</section>`;
}

/** The report as one file that asks for no other. */
export function renderPage(results: Results): string {
  const { cells, claims, manifest } = results, layout = manifest?.spec.layout ?? "auto";
  const { findings, figures, results: perExperiment, tables } = contentsOf(results);
  const runs = sum(cells, (cell) => cell.runs), isPaper = layout === "paper";
  const title = layout === "auto" ? results.title ?? "Runs" : TITLES[layout];
  const linked = isPaper ? [...figures, ...findings.flatMap((finding) => finding.figures)] : [];
  const sections = Object.entries({
    Claims: claimsSection(claims, linked),
    Replay: isPaper && exampleReplay(),
    Figures: figures.length > 0 &&
      markup`<h2 id="figures">Figures</h2>${figures.map(figureSection)}`,
    Results: !isPaper &&
      markup`<h2 id="results">Results</h2>${perExperiment.map((table) => tableSection(table, 4))}`,
    ...Object.fromEntries(tables.map((table) => [table.title, tableSection(table, 2)])),
    Repeat: manifest && repeatSection(manifest),
  }).filter(([, content]) => content);

  const body = markup`<header>
    <h1>${title}</h1>
    <p>${counted(runs, "run")} in ${counted(cells.length, "cell")}; ${unsolvedNote(cells)}. Time is
    counted in iterations.</p>
    ${notice(runs, results)}
    <nav>${
    sections.map(([name]) => markup`<a href="#${name.toLowerCase()}">${name}</a>`)
  }${LINK_PLACE}</nav>
    </header>
    <main>${findings.map(findingSection)}${sections.map(([, content]) => content)}</main>
    <footer><p class="faint">The paper is L. Branson and A. M. Sutton, “Focused jump-and-repair
    constraint handling for fixed-parameter tractable graph problems closed under induced subgraphs”,
    <i>Theoretical Computer Science</i> 951, 2023.</p></footer>
    <div id="tip" role="tooltip" hidden></div>`;
  return htmlDocument(title, body, SCRIPT + REPLAY_SCRIPT);
}
