import { type Evidence, type Finding, MIN_RUNS } from "../claims/claim.ts";
import { CLAIMS } from "../claims/claims.ts";
import type { Figure } from "../figures/figure.ts";
import { type Content, markup } from "../text/markup.ts";

const SIGNS = { "reproduced": "✓", "differs": "✗", "too little data": "?" };
const UNTESTED: Finding = {
  verdict: "too little data",
  measured: "This study has too few runs that bear on it.",
};

/** With `listsAll`, claims that the study does not test are shown too. */
export function claimsSection(
  evidence: Evidence,
  figures: readonly Figure[],
  listsAll: boolean,
): Content {
  const judged = CLAIMS.flatMap((claim) => {
    const finding = claim.judge(evidence) ?? (listsAll ? UNTESTED : undefined);
    return finding ? [{ ...claim, ...finding }] : [];
  });
  if (judged.length === 0) return undefined;
  const rules = [...new Set(judged.map(({ rule }) => rule))];
  const tally = [...Map.groupBy(judged, ({ verdict }) => verdict)].map(([verdict, all]) =>
    `${verdict}: ${all.length}`
  );
  const rows = judged.map(({ id, source, statement, measured, verdict, rule, figures: wanted }) => {
    const links = figures.filter((figure) => wanted.includes(figure.id))
      .map((figure) => markup`<a href="#${figure.id}">${figure.name}</a>`);
    const ruleNumber = rules.indexOf(rule) + 1;
    return markup`<tr id="claim-${id}">
      <td><b>${source}.</b> ${statement}</td>
      <td>${measured}</td>
      <td>${links.length > 0 ? links : markup`<a href="#summary">Summary</a>`}</td>
      <td><span class="verdict ${verdict.split(" ")[0]}">${SIGNS[verdict]} ${verdict}</span>
      <a href="#rule-${ruleNumber}">Rule ${ruleNumber}</a></td></tr>`;
  });
  return markup`<h2 id="claims">The paper's claims</h2>
    <p>Each verdict is computed from this study's runs (${tally.join(", ")}).</p>
    <table class="claims">
    <thead><tr><th>Claim</th><th>Measured</th><th>See</th><th>Verdict</th></tr></thead>
    <tbody>${rows}</tbody>
    </table>
    <p class="faint">Only cells with default options and at least ${MIN_RUNS} runs count. Where a
    rule finds neither, the verdict is “too little data”.</p>
    <ol class="faint">${rules.map((rule, i) => markup`<li id="rule-${i + 1}">${rule}</li>`)}</ol>`;
}
