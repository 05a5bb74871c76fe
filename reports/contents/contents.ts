/** Every sentence, figure and table of a report. The page and the exports for print both show these. */
import { groups } from "d3-array";
import type { Manifest } from "../../pipelines/store/manifest.ts";
import type { Timing } from "../../pipelines/store/timings.ts";
import { allStandings, describeStandings } from "../cells/standings.ts";
import type { Summary } from "../cells/summary.ts";
import type { Analysis } from "../claims/analysis.ts";
import { paperHeadlines } from "../claims/headlines.ts";
import { AutoLayout } from "../figures/auto_layout.ts";
import { MAX_SERIES, Palette } from "../figures/drawing/palette.ts";
import { type Figure, type Heading, heading } from "../figures/figure.ts";
import { paperFigures } from "../figures/paper/paper_layout.ts";
import { questionFigure } from "../figures/question_figures.ts";
import { standingsFigures } from "../figures/standings_figures.ts";
import { cellsFor } from "../questions/question.ts";
import { answerQuestions } from "../questions/questions.ts";
import { standingsTables } from "../tables/standings_tables.ts";
import {
  comparisonsTable,
  fitsTable,
  resultsTables,
  summaryTable,
  timingsTable,
} from "../tables/study_tables.ts";
import type { Table } from "../text/table.ts";

export interface Results extends Analysis {
  title?: string;
  manifest?: Manifest;
  /** Why the runs are not those of a whole study, if they are not. */
  caveat?: string;
  timings?: readonly Timing[];
}

/** A part of what a report opens with. */
export interface Finding {
  id: string;
  title?: string;
  /** The answer in bold, where there is a single one. */
  answer?: string;
  sentences: string[];
  figures: Figure[];
  tables: Table[];
}

export interface Contents {
  findings: Finding[];
  /** Those that no finding shows. */
  figures: Figure[];
  /** A table for each experiment. */
  results: Table[];
  tables: Table[];
}

/** What a layout makes of a study, and the experiments that it has drawn. */
interface Opening extends Pick<Contents, "findings" | "figures"> {
  drawn: ReadonlySet<unknown>;
}

type HeadingMaker = (title: string, caption: string) => Heading;

function paperOpening(results: Results): Opening {
  const { cells, claims, manifest } = results;
  const all = paperFigures(cells, new Palette(cells), manifest!.spec).filter((figure) =>
    figure !== undefined
  );
  const lead = all.filter(({ id }) => id === "figure-13");
  // A figure of distributions names only its graphs, whose family its experiment is named after.
  const experiments = all.flatMap(({ data }) =>
    data.map((row) => row.experiment ?? String(row.instance).split(" ")[0])
  );
  return {
    findings: [{
      id: "findings",
      sentences: paperHeadlines(results, claims),
      figures: lead,
      tables: [],
    }],
    figures: all.filter((figure) => !lead.includes(figure)),
    drawn: new Set(experiments),
  };
}

function questionsOpening({ cells }: Results, headingOf: HeadingMaker): Opening {
  const answers = answerQuestions(cells);
  const sections = answers.map(({ question, short, details, table }): Finding => ({
    id: `question-${question.id}`,
    title: question.text,
    answer: short,
    sentences: details,
    figures: [questionFigure(headingOf, question, cells) ?? []].flat(),
    tables: table ? [table] : [],
  }));
  const sentences = answers.map(({ question, short }) => `${question.text} ${short}`);
  return {
    findings: [{ id: "findings", sentences, figures: [], tables: [] }, ...sections],
    figures: [],
    drawn: new Set(
      answers.flatMap(({ question }) => cellsFor(question, cells)).map((cell) => cell.experiment),
    ),
  };
}

function standingsOpening({ cells, comparisons }: Results, headingOf: HeadingMaker): Opening {
  const all = allStandings(cells, comparisons);
  const findings = all.map((standings, i): Finding => {
    const [answer, ...sentences] = describeStandings(standings),
      suffix = all.length > 1 ? `-${i + 1}` : "";
    const experiments = [...new Set(standings.cells.map(({ experiment }) => experiment))];
    return {
      id: `standings${suffix}`,
      title: `Which is better${all.length > 1 ? ` in ${experiments.join(", ")}` : ""}?`,
      answer,
      sentences,
      figures: standingsFigures(standings, paletteFor(standings.cells, cells), headingOf),
      tables: standingsTables(standings, suffix),
    };
  });
  return { findings, figures: [], drawn: new Set() };
}

/** An algorithm keeps its look throughout a study, unless the study has too many for that. */
function paletteFor(some: readonly Summary[], all: readonly Summary[]): Palette {
  return new Palette(new Set(all.map(({ label }) => label)).size > MAX_SERIES ? some : all);
}

const OPENINGS = { paper: paperOpening, beyond: questionsOpening, auto: standingsOpening };

export function contentsOf(results: Results): Contents {
  const { cells, comparisons, fits, manifest, timings = [] } = results,
    layout = manifest?.spec.layout ?? "auto";
  let count = 0;
  // The prefix keeps these numbers apart from the paper's.
  const headingOf: HeadingMaker = (title, caption) =>
    heading(`${layout === "paper" ? "S" : ""}${++count}`, title, caption);
  const { findings, figures, drawn } = OPENINGS[layout](results, headingOf);
  const further = groups(cells, ({ experiment }) => experiment).flatMap(([experiment, own]) => {
    const auto = new AutoLayout(own, paletteFor(own, cells), headingOf);
    return [...drawn.has(experiment) ? [] : auto.runTimes(), ...auto.traces()];
  });
  const tables = [
    summaryTable(cells),
    comparisonsTable(comparisons),
    fitsTable(fits),
    timingsTable(timings),
  ];
  return {
    findings,
    figures: [...figures, ...further],
    results: resultsTables(cells),
    tables: tables.filter(({ rows }) => rows.length > 0),
  };
}
