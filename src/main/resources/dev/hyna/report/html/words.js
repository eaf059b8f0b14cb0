// Stutter-reduced words, with the first difference marked.
import { el, runBadge } from './dom.js';

export function wordView({ letters, differs }) {
  const mark = (text) => el('mark.letter', { title: 'The first difference' }, text);
  return el('span.word',
    letters.map((letter, i) => (i === differs ? mark(letter) : el('span.letter', letter))),
    differs === letters.length ? mark(el('i', 'stops')) : letters.length === 0 && el('i.muted', 'empty'));
}

/** The words that the failing formula reads, run above run. */
export function comparison({ rows, runs, slices }) {
  const slice = slices.findIndex((each) => each.failing);
  return el('div.comparison', rows.map((row, r) => row.failing && el('div.compared',
    runs.map((run, i) => run.words[r][slice] &&
      [el('code', `${row.name}(`, runBadge(run.name, i), ')'), wordView(run.words[r][slice])]))));
}
