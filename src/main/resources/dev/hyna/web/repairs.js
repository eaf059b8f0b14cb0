// The repairs that the server has proved, each as a diff with a button that applies it.
import { capitalized, el, fill, prose } from '../report/html/dom.js';
import { showResult } from '../report/html/result.js';

export function showRepairs(host, { check, summary, reason, repairs, release }, panes, apply) {
  if (check) {
    const mark = showResult(host, check, panes);
    if (check.verdict === 'holds') host.prepend(el('p.reason', 'There is nothing to repair.'));
    return mark;
  }
  const offer = ({ sentence, diff, text }, label) => el('section.offer',
    el('header', el('p', capitalized(sentence)), el('button.apply.primary', { onclick: () => apply(text) }, label)),
    el('pre.diff', diff.trimEnd().split('\n').filter((line) => !/^(---|\+\+\+|\\) /.test(line)).slice(1).map((line) =>
      el(`div.${{ '+': 'added', '-': 'removed' }[line[0]] ?? 'kept'}`, line.startsWith('@@') ? '⋯' : line))));
  fill(host,
    el('div.outcome', repairs.length ? el('span.verdict.holds', 'repairable') : el('span.verdict.unknown', 'no repair'),
      el('h2', capitalized(summary.replace(/(?<=\.) .*/, '')))),
    el('p', prose(summary.match(/(?<=\. ).*/)?.[0] ?? '')),
    reason && el('p.reason', capitalized(`${reason}.`)),
    repairs.map((repair) => offer(repair, 'Apply')),
    release && offer(release, 'Release it'));
  return undefined;
}
