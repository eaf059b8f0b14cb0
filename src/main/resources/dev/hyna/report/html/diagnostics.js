// Errors and warnings, as a list and as marks in the source.
import { el, prose } from './dom.js';

export function diagnosticList(diagnostics, place) {
  return diagnostics.length > 0 && el('ul.diagnostics', diagnostics.map((diagnostic) =>
    el(`li.${diagnostic.severity}`,
      el('p', el(`span.tag.${diagnostic.severity}`, `${diagnostic.severity}: ${diagnostic.code}`), ' ',
        diagnostic.span && place(diagnostic.span), ' ', prose(diagnostic.message)),
      diagnostic.labels.map((label) => el('p.muted', place(label.span), ' ', prose(label.text))),
      diagnostic.help && el('p.muted', prose(diagnostic.help)),
      diagnostic.run && warningRun(diagnostic.run, place))));
}

function warningRun({ summary, rows }, place) {
  return el('details.warning-run', { open: rows.length <= 12 }, el('summary', `Run: ${summary}`),
    el('table', rows.map(({ thread, span, text, effects }) =>
      el('tr', el('td', thread), el('td', place(span)), el('td', el('code', text)), el('td', effects.join(', '))))));
}

export function diagnosticMarks(diagnostics) {
  return diagnostics.map(({ span, severity, message, code }) => ({ span, kind: severity, text: message, badge: code }));
}
