// Shows a lesson of the course. Its links open other lessons here, and programs in the editor.
import { el, fill } from '../report/html/dom.js';
import { markdown } from './markdown.js';
import { recall, remember } from './storage.js';

export class LessonPanel {
  title = 'Lesson';
  element = el('article.lesson', { tabindex: 0, 'aria-label': 'Lesson' });
  #library;
  #workspace;

  constructor(library, workspace) {
    this.#library = library;
    this.#workspace = workspace;
    const last = library.lesson(recall('lesson')) ?? library.lessons[0];
    if (last) this.#render(last);
  }

  /** Shows the lesson, and opens the program that it asks the student to break. */
  open(lesson) {
    this.#render(lesson);
    this.#workspace.open(this.#library.resolve(lesson.path, 'broken.hyn'));
  }

  #render(lesson) {
    const { lessons } = this.#library;
    const neighbour = (offset, label) => {
      const other = lessons[lessons.indexOf(lesson) + offset];
      return other ? el('button', { onclick: () => this.open(other) }, label(other.title)) : el('span');
    };
    fill(this.element, markdown(lesson.text, (target, content) => this.#link(lesson, target, content)),
      el('nav', { 'aria-label': 'Lessons' }, neighbour(-1, (title) => `← ${title}`), neighbour(1, (title) => `${title} →`)));
    this.element.scrollTop = 0;
    remember('lesson', lesson.path);
  }

  /** A link to anything that the playground does not hold is left as text. */
  #link(from, target, content) {
    const path = this.#library.resolve(from.path, target);
    const lesson = this.#library.lesson(path);
    if (lesson) return el('button.place', { onclick: () => this.open(lesson) }, content);
    if (!this.#library.work(path)) return el('span', { title: target }, content);
    return el('button.place', { title: 'Open in the editor', onclick: () => this.#workspace.open(path) }, content);
  }
}
