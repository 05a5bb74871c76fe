import { sum } from "d3-array";
import { shellWord } from "../../pipelines/cluster/slurm_script.ts";
import { sizeOf } from "../../pipelines/spec/plan.ts";
import type { Manifest } from "../../pipelines/store/manifest.ts";
import type { Timing } from "../../pipelines/store/timings.ts";

import type { Summary } from "../cells/summary.ts";
import type { Analysis } from "../claims/analysis.ts";
import { paperHeadlines } from "../claims/headlines.ts";
import { AutoLayout } from "../figures/auto_layout.ts";
import { Palette } from "../figures/drawing/palette.ts";
import type { Figure } from "../figures/figure.ts";
import { paperFigures } from "../figures/paper/paper_layout.ts";
import { type Content, type Markup, markup } from "../text/markup.ts";
import { counted, formatCount } from "../text/numbers.ts";
import { claimsSection } from "./claims_section.ts";
import { htmlDocument } from "./document.ts";
import { exampleReplay } from "./example_replay.ts";
import { figureSection } from "./figure_section.ts";
import { REPLAY_SCRIPT } from "./replay_view.ts";
import { SCRIPT } from "./script.ts";

import { comparisonsSection, fitsSection, summarySection, timingsSection } from "./tables.ts";

export interface Results extends Analysis {
  title?: string;
  manifest?: Manifest;
  /** Why the runs are not those of a whole study, if they are not. */
  caveat?: string;
  timings?: readonly Timing[];
}

function figuresOf({ cells, manifest }: Results): Figure[] {
  const palette = new Palette(cells), isPaper = manifest?.spec.layout === "paper";
  const experiments = [...Map.groupBy(cells, (cell) => cell.experiment).values()];
  const numbered = isPaper ? paperFigures(cells, palette, manifest.spec) : [];
  const drawn = new Set(
    numbered.flatMap((figure) => figure?.data.map((row) => row.experiment) ?? []),
  );
  // A figure of distributions names only its graphs, and its experiment is named like their family.
  for (const row of numbered.flatMap((figure) => figure?.data ?? [])) {
    if (!row.experiment) drawn.add(String(row.instance).split(" ")[0]);
  }
  const auto = new AutoLayout(palette, isPaper ? "S" : "");
  for (const own of experiments) {
    if (!drawn.has(own[0].experiment)) auto.addRunTimes(own);
    auto.addTraces(own);
  }
  return [...numbered.filter((figure) => figure !== undefined), ...auto.figures];
}

function notice(runs: number, { manifest, caveat }: Results): Content {
  const planned = manifest && ` of the ${formatCount(sizeOf(manifest.spec).runs)} planned`;
  return caveat &&
    markup`<p class="notice"><b>${caveat}:</b> the page rests on ${
      counted(runs, "run")
    }${planned}.</p>`;
}

function repeatSection(manifest: Manifest): Markup {
  const { command, spec, versions: { jumpRepair, deno, engines }, sha256 } = manifest;
  return markup`<h2 id="repeat">Repeat this study</h2>
    <pre>deno task ${command.map(shellWord).join(" ")}</pre>
    <dl>
    <dt>Seed</dt><dd>${spec.seed}</dd>
    <dt>Engine</dt><dd>${spec.engine} (fast version ${engines.fast}, reference version ${engines.reference})</dd>
    <dt>Versions</dt><dd>jump-repair ${jumpRepair} on Deno ${deno}</dd>
    ${sha256 && markup`<dt>runs.csv</dt><dd>SHA-256 ${sha256}, as the study wrote it</dd>`}
    </dl>`;
}

function unsolvedNote(cells: readonly Summary[]): string {
  const gaveUp = sum(cells, (cell) => cell.gaveUp);
  const ranOut = sum(cells, (cell) => cell.runs - cell.solved) - gaveUp;
  const early = gaveUp > 0 ? `, and ${formatCount(gaveUp)} gave up before that` : "";
  return `${formatCount(ranOut)} of the runs ran out of budget${early}`;
}

/** The report as one file that asks for no other. */
export function renderPage(results: Results): string {
  const { cells, manifest } = results, isPaper = manifest?.spec.layout === "paper";
  const figures = figuresOf(results), { comparisons, claims, fits } = results;
  const lead = isPaper ? figures.find(({ id }) => id === "figure-13") : undefined;
  const runs = sum(cells, (cell) => cell.runs);
  const title = isPaper ? "Focused jump-and-repair, run again" : results.title ?? "Runs";
  const sections = Object.entries({
    Findings: isPaper &&
      markup`<ul class="findings" id="findings">${
        paperHeadlines(results, claims).map((text) => markup`<li>${text}</li>`)
      }</ul>${lead && figureSection(lead)}`,
    Claims: claimsSection(claims, isPaper ? figures : []),
    Replay: isPaper && exampleReplay(),
    Figures: markup`<h2 id="figures">Figures</h2>${
      figures.filter((figure) => figure !== lead).map(figureSection)
    }`,
    Summary: summarySection(cells),
    Comparisons: comparisonsSection(comparisons),
    Growth: fitsSection(fits),
    Seconds: timingsSection(results.timings ?? []),
    Repeat: manifest && repeatSection(manifest),
  }).filter(([, content]) => content);

  const body = markup`<header>
    <h1>${title}</h1>
    <p>${counted(runs, "run")} in ${counted(cells.length, "cell")};
    ${unsolvedNote(cells)}. Time is counted in iterations. The paper is L. Branson and A. M. Sutton,
    “Focused jump-and-repair constraint handling for fixed-parameter tractable graph problems closed
    under induced subgraphs”, <i>Theoretical Computer Science</i> 951, 2023.</p>
    ${notice(runs, results)}
    <nav>${sections.map(([name]) => markup`<a href="#${name.toLowerCase()}">${name}</a>`)}</nav>
    </header>
    <main>${sections.map(([, content]) => content)}</main>
    <div id="tip" role="tooltip" hidden></div>`;
  return htmlDocument(title, body, SCRIPT + REPLAY_SCRIPT);
}
