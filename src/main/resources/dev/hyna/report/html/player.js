// Ties a timeline to the source, the policy and the variables, so that one step moves them all.
import { classes, el, fill, runBadge } from './dom.js';
import { stepper } from './stepper.js';
import { Timeline } from './timeline.js';

/** Call `go` once the element is in the page. */
export function player(data, { source, policies }) {
  const timeline = new Timeline(data, (column) => controls.go(column));
  const variables = el('div.scrolls');
  const sink = data.columns.findLastIndex((_, column) => data.runs.some((run) => run.frames[column].role === 'sink'));
  const controls = stepper({ last: data.columns.length - 1, sink, leak: data.leak }, (column) => {
    const frames = data.runs.map((run) => run.frames[column]);
    timeline.show(column);
    source.point(data.runs.map(({ name, start }, run) => ({ span: column === 0 ? start : frames[run].step?.span, name, run })));
    policies.light(frames.flatMap((frame) => frame.states));
    fill(variables, variableTable(data, column));
  });
  const details = el('details.variables', el('summary', 'All variables at this step'), variables);
  const element = el('div.player', controls.element, timeline.element,
    data.cuts.map((cut) => el('p.cut', cut)), details);
  return { element, details, go: controls.go };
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
