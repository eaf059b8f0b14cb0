// The table of definitions, and the size of a leak: its channel, and the belief before and after a view.
import { diagnosticList } from './diagnostics.js';
import { capitalized, classes, el, fill, prose } from './dom.js';
import { showResult } from './result.js';
import { placeButtons } from './source-pane.js';

/** Up to so many views, each has room for its label and for figures in its cells. */
const ROOMY = 5;

/** Fills the host and marks the panes, as `showResult` does. */
export function showLeak(host, { report, size, details, definitions, channel }, panes) {
  if (!size) return showResult(host, report, panes);
  const place = placeButtons(panes.source, new Set(definitions.flatMap(({ span }) => span?.file ?? [])).size);
  fill(host,
    definitions.length > 0 && el('table.definitions', definitions.map(({ name, promise, verdict, message, span }) => el('tr',
      el('th', { scope: 'row', title: `Demands that ${promise}` }, el('code', name)),
      el('td', el(`span.tag.${verdict}`, verdict)),
      el('td', span && [place(span), ' '], prose(message))))),
    el('div.outcome', el('h2.size', capitalized(size))),
    details.map((detail) => el('p.muted', prose(detail))),
    channel?.views.length > 0 && drawChannel(channel),
    diagnosticList(report.diagnostics, place));
  const markPanes = () => {
    panes.source.clear();
    panes.policies.show([]);
  };
  markPanes();
  return markPanes;
}

/** A row for each secret and a column for each view. The chosen view's belief stands at the right. */
function drawChannel({ secrets, views: unsorted, isCut }) {
  // In the order of their likeliest secrets, a view that gives its secret away lies on the diagonal.
  const likeliest = ({ likelihoods }) => likelihoods.reduce((best, { value }, s) => (value > likelihoods[best].value ? s : best), 0);
  const views = unsorted.toSorted((a, b) => likeliest(a) - likeliest(b));
  const roomy = views.length <= ROOMY;
  const labelled = roomy && views.every(({ label }) => label.length <= 24);
  const caption = el('p.seen', { 'aria-live': 'polite' });
  const beliefs = secrets.map(() => el('td.belief'));
  const heads = views.map(({ label }, v) => el('button', { title: label, onclick: () => choose(v) }, labelled ? label : v + 1));
  const cells = secrets.map(({ label }, s) => views.map((view, v) => {
    const { value, text } = view.likelihoods[s];
    const cell = el('td.likelihood',
      { class: classes({ dark: value > 0.6 }), title: `With ${label}, the chance of this view is ${text}`, onclick: () => choose(v) },
      el(roomy ? 'span' : 'span.unseen', text));
    cell.style.setProperty('--share', `${value > 0 ? 12 + 88 * value : 0}%`);
    return cell;
  }));
  const choose = (v) => {
    const view = views[v];
    heads.forEach((head, i) => head.setAttribute('aria-pressed', i === v));
    cells.forEach((row) => row.forEach((cell, i) => cell.classList.toggle('chosen', i === v)));
    beliefs.forEach((cell, s) => fill(cell, bar(view.beliefs[s], 'after')));
    fill(caption, 'The observer sees ', el('code', view.label), ` (chance ${view.chance.text}). The best guess is then `,
      el('code', view.guess), `, with chance ${view.certainty.text}.`);
  };
  choose(views.reduce((best, view, v) => (view.certainty.value > views[best].certainty.value ? v : best), 0));
  return el('section.channel', { class: classes({ roomy }) },
    el('h3', 'The channel: how likely each secret makes each view of the observer'),
    caption,
    el('div.scrolls', el('table',
      el('tr', el('td'), el('th', { colspan: views.length }, 'Pick a view'), el('th.belief', { colspan: 2 }, 'Belief in this secret')),
      el('tr', el('td'), heads.map((head) => el('th', { scope: 'col' }, head)), el('th.belief', 'before'), el('th.belief', 'after')),
      secrets.map(({ label, prior }, s) => el('tr',
        el('th', { scope: 'row', title: label }, el('code', label)), cells[s], el('td.belief', bar(prior, 'before')), beliefs[s])))),
    isCut && el('p.cut', 'Only the first secrets and the likeliest views are drawn. The figures cover them all.'));
}

function bar({ value, text }, kind) {
  const element = el(`div.gauge.${kind}`, { class: classes({ muted: value === 0 }) }, text);
  element.style.setProperty('--share', `${100 * value}%`);
  return element;
}
