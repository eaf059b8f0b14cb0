// The page of `--format html`.
import { choices, el, fill } from './dom.js';
import { showLeak } from './leak.js';
import { PolicyPane } from './policy-pane.js';
import { showResult } from './result.js';
import { SourcePane } from './source-pane.js';
import { themeButton } from './theme.js';

const results = JSON.parse(document.getElementById('results').textContent);

// The editor gives up these keys, so that they step the runs and move the focus.
const extraKeys = { Left: false, Right: false, Home: false, End: false, Tab: false, 'Shift-Tab': false };
const panes = { source: new SourcePane({ readOnly: true, cursorBlinkRate: -1, extraKeys }), policies: new PolicyPane() };
const host = el('section.panel.result', { 'aria-label': 'Result' });

const files = choices('nav.chips.files', 'Checked files',
  results.map((result) => result.report?.file ?? [result.file, el(`span.tag.${result.verdict}`, result.verdict)]),
  (i) => {
    // What `compare` or `measure` found has its report inside it.
    const { report } = results[i];
    panes.source.open((report ?? results[i]).sources);
    (report ? showLeak : showResult)(host, results[i], panes);
  });

fill(document.body,
  el('header.bar', el('h1', 'Hyna'), files.element, themeButton()),
  el('main', el('div.program', panes.source.element, panes.policies.element), host));

// The first file that needs attention is the one to open on.
if (results.length) files.buttons[Math.max(0, results.findIndex((result) => result.verdict !== 'holds'))].click();
else fill(host, el('p', 'No file was checked.'));
