import { MIN_RUNS, type Verdict } from "../claims/claim.ts";
import type { Judged } from "../claims/claims.ts";
import type { Figure } from "../figures/figure.ts";
import { type Content, markup } from "../text/markup.ts";

const SIGNS: Record<Verdict, string> = {
  "reproduced": "✓",
  "consistent": "≤",
  "differs": "✗",
  "too little data": "?",
};

export function claimsSection(claims: readonly Judged[], figures: readonly Figure[]): Content {
  const rows = claims.map(({ id, source, statement, measured, verdict, rule, figures: wanted }) => {
    const links = figures.filter((figure) => wanted.includes(figure.id))
      .map((figure) => markup`<a href="#${figure.id}">${figure.name}</a>`);
    return markup`<tr id="claim-${id}">
      <td><b>${source}.</b> ${statement}</td>
      <td>${measured}<details><summary>Rule</summary>${rule}</details></td>
      <td>${links.length > 0 ? links : markup`<a href="#summary">Summary</a>`}</td>
      <td><span class="verdict ${verdict.split(" ")[0]}">${
      SIGNS[verdict]
    } ${verdict}</span></td></tr>`;
  });
  return claims.length > 0 && markup`<h2 id="claims">The paper's claims</h2>
    <p>Each verdict is computed from this study, by the rule that is folded into its row. Runs
    cannot prove an upper bound, so at best they are <i>consistent</i> with one. Only cells with
    default options and at least ${MIN_RUNS} runs count.</p>
    <table class="claims">
    <thead><tr><th>Claim</th><th>Measured</th><th>See</th><th>Verdict</th></tr></thead>
    <tbody>${rows}</tbody>
    </table>`;
}
