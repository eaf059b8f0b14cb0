// The menu of lessons, samples, saved work and new files.
import { el, fill } from '../report/html/dom.js';
import { baseName } from '../report/html/source-pane.js';
import { textOf } from './decoding.js';
import { draftNames, recall } from './storage.js';
import { TEMPLATES } from './templates.js';

/** `open` has a function for each kind of entry: `lesson`, `work` and `outside`. */
export function openMenu(library, open) {
  const closeOnChoiceOrBackdrop = ({ target }) => (target.closest('button') || target === menu) && menu.close();
  const menu = el('dialog.menu', { 'aria-label': 'Open', onclick: closeOnChoiceOrBackdrop });
  const picker = el('input', { type: 'file', accept: '.hyn,.java,.json', hidden: true, onchange: async () => {
    const [file] = picker.files;
    open.outside({ name: file.name, text: await textOf(file), policy: null });
    picker.value = '';
  } });
  const entry = (label, onclick) => el('li', el('button', { onclick }, label));
  const group = (title, entries) => entries.length > 0 && el('section', el('h2', title), el('ul', entries));
  const workEntry = (path) => entry(path.replace(/^(samples|docs\/course)\//, ''), () => open.work(path));
  const sampleEntries = (wanted) => library.samples.filter(({ path }) => wanted(path)).map(({ path, repair }) => el('li',
    el('button', { onclick: () => open.work(path) }, baseName(path)),
    repair && el('button.repair', { 'aria-label': `The repair of ${path}`, onclick: () => open.work(repair) }, 'fixed')));
  const show = () => fill(menu, el('div',
    group('Lessons', library.lessons.map((lesson) => entry(lesson.title + (recall(`solved:${lesson.path}`) ? ' ✓' : ''), () => open.lesson(lesson)))),
    group('Samples', sampleEntries((path) => !path.endsWith('.java'))),
    group('Java samples', sampleEntries((path) => path.endsWith('.java'))),
    el('div',
      group('New', [
        ...Object.entries(TEMPLATES).map(([kind, work]) => entry(kind, () => open.outside(work))),
        entry('From a file…', () => picker.click()),
      ]),
      group('Your work', draftNames().map(workEntry))))).showModal();
  return [el('button.open', { 'aria-haspopup': 'dialog', onclick: show }, 'Lessons', el('span.wide', ' and samples'), ' ▾'), menu, picker];
}
