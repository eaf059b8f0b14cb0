// Stutter-reduced words, with the first difference marked.
import { el } from './dom.js';

export function wordView({ letters, differs }) {
  const mark = (text) => el('mark.letter', { title: 'The first difference' }, text);
  return el('span.word',
    letters.map((letter, i) => (i === differs ? mark(letter) : el('span.letter', letter))),
    differs === letters.length ? mark(el('i', 'stops')) : letters.length === 0 && el('i.muted', 'empty'));
}
