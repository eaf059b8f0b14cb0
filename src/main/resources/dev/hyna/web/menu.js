// The menu of lessons, samples, saved work and new files.
import { el, fill } from '../report/html/dom.js';
import { TEMPLATES } from './library.js';
import { draftNames } from './storage.js';

/** `open` has a function for each kind of entry: `lesson`, `work` and `outside`. */
export function openMenu(library, open) {
  const menu = el('dialog.menu', { 'aria-label': 'Open', onclick: ({ target }) => target.closest('button') || target === menu ? menu.close() : null });
  const picker = el('input', { type: 'file', accept: '.hyn,.java,.json', hidden: true, onchange: async () => {
    const [file] = picker.files;
    open.outside({ name: file.name, text: await file.text(), policy: null });
    picker.value = '';
  } });
  const entry = (label, onclick) => el('li', el('button', { onclick }, label));
  const group = (title, entries) => entries.length > 0 && el(`section.${title.toLowerCase().replace(' ', '-')}`, el('h2', title), el('ul', entries));
  const workEntry = (path) => entry(path.replace(/^(samples|docs\/course)\//, ''), () => open.work(path));
  const show = () => fill(menu, el('div',
    group('Lessons', library.lessons.map((lesson) => entry(lesson.title, () => open.lesson(lesson)))),
    group('Samples', library.samples.map(workEntry)),
    el('div',
      group('New', [
        ...Object.entries(TEMPLATES).map(([kind, work]) => entry(kind, () => open.outside({ ...work, policy: null }))),
        entry('From a file…', () => picker.click()),
      ]),
      group('Your work', draftNames().map(workEntry))))).showModal();
  return [el('button.open', { 'aria-haspopup': 'dialog', onclick: show }, 'Lessons and samples ▾'), menu, picker];
}
