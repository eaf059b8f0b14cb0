// The result for one file. The report and the playground both show it with this.
import { diagnosticList, diagnosticMarks } from './diagnostics.js';
import { choices, el, fill, prose } from './dom.js';
import { showFinding } from './finding.js';
import { placeButtons } from './source-pane.js';

/** Fills the host and marks the panes. Returns what marks them again, once others have used them. */
export function showResult(host, result, panes) {
  let markPanes = () => {
    panes.source.clear();
    panes.source.mark(diagnosticMarks(result.diagnostics));
    panes.policies.show(result.policies);
  };
  const finding = el('article.finding');
  const choose = (i) => {
    markPanes = showFinding(finding, result.findings[i], result, panes);
    markPanes();
  };
  const findings = choices('div.chips.findings', 'Findings', result.findings.map((each) => each.title), choose);
  const violated = result.findings.length > 0;
  fill(host,
    !violated && el('div.outcome', el(`span.verdict.${result.verdict}`, result.verdict), el('h2', result.summary)),
    result.findings.length > 1 && el('div.several', el('span.muted', `${result.findings.length} findings`), findings.element),
    violated && finding,
    result.details.length > 0 && el('ul.details', result.details.map((detail) => el('li', prose(detail)))),
    diagnosticList(result.diagnostics, placeButtons(panes.source, result.sources.length)));
  if (violated) findings.buttons[0].click();
  else markPanes();
  return () => markPanes();
}
