// Ties a timeline to the source, the policy and the variables, so that one step moves them all.
import { classes, el, fill, runBadge } from './dom.js';
import { stepper } from './stepper.js';
import { Timeline } from './timeline.js';

/** Once the element is in the page, `go` shows a column; with none, it shows the current one again. */
export function player(data, { source, policies }) {
  const timeline = new Timeline(data, (column) => controls.go(column));
  const variables = el('div.scrolls');
  const sink = data.columns.findLastIndex((_, column) => data.runs.some((run) => run.frames[column].role === 'sink'));
  const controls = stepper({ columns: data.columns, sink, leak: data.leak }, (column) => {
    timeline.show(column);
    source.point(data.runs.map((run, i) => ({ span: placeOf(run, data.columns, column), name: run.name, run: i })));
    policies.light(data.runs.flatMap((run) => run.frames[column].states));
    fill(variables, variableTable(data, column));
  });
  const details = el('details.variables', el('summary', 'All variables at this step'), variables);
  const element = el('div.player', controls.element, timeline.element, legend(timeline.element),
    data.cuts.map((cut) => el('p.cut', cut)), details);
  return { element, details, go: controls.go };
}

/** Explains just the signs that this timeline has, and offers the rows that it hides. */
function legend(timeline) {
  const entry = (selector, sign, meaning) => timeline.querySelector(selector) && el('span', sign, ` ${meaning}`);
  const onchange = ({ target }) => target.closest('.player').classList.toggle('all-rows', target.checked);
  return el('p.legend',
    entry('.step', el('span.step', 'n'), 'line n'),
    entry('.step.action', el('span.step.action', 'n'), 'action'),
    entry('.step.source', el('span.step.source', 'n'), 'secret enters'),
    entry('.step.between', el('span.step.between', 'n'), 'on the way'),
    entry('.step.sink', el('span.step.sink', 'n'), 'it shows'),
    entry('.values mark', el('mark', 'v'), 'first difference'),
    el('span', el('span.here', '\u00a0'), ' this step'),
    timeline.querySelector('.minor') && el('label', el('input.show-all', { type: 'checkbox', onchange }), ' all rows'));
}

/** A run that stands still stays at its last step. Among steps that are left out it is nowhere. */
function placeOf({ frames, start }, columns, column) {
  const moved = frames.findLastIndex((frame, i) => i <= column && (frame.step || columns[i].omitted));
  return moved < 0 ? start : frames[moved].step?.span;
}

function variableTable({ variables, runs }, column) {
  return el('table',
    el('tr', el('td'), variables.map(({ name, level, owner }) =>
      el(`th.${level}`, { scope: 'col' }, name, owner && el('small.muted', ` in ${owner}`)))),
    runs.map((run, index) => {
      const values = Object.assign({}, ...run.frames.slice(0, column + 1).map((frame) => frame.changes));
      const changed = (i) => column > 0 && i in run.frames[column].changes;
      return el('tr', el('th', { scope: 'row' }, runBadge(run.name, index)),
        variables.map((_, i) => el('td', { class: classes({ changed: changed(i) }) }, values[i])));
    }));
}
