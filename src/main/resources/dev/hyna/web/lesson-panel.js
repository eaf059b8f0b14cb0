// Shows a lesson beside the editor, and how far its exercise is solved. Its links open other lessons
// here, and programs in the editor.
import { capitalized, el, fill, prose } from '../report/html/dom.js';
import { modeOf } from '../report/html/syntax.js';
import { ask } from './api.js';
import { recall, remember } from './storage.js';
import { sameTexts } from './workspace.js';

export class LessonPanel {
  #text = el('article.lesson', { tabindex: 0, 'aria-label': 'Lesson' });
  #status = el('div.exercise', { role: 'status', hidden: true });
  element = el('aside.panel.lessons', { hidden: true },
    el('button.close', { title: 'Close the lesson', 'aria-label': 'Close the lesson', onclick: () => this.close() }, '×'),
    this.#text, this.#status);

  #library;
  #workspace;
  #lesson;

  constructor(library, workspace) {
    this.#library = library;
    this.#workspace = workspace;
    const last = library.lesson(recall('lesson'));
    if (last && recall('panel') === 'Lesson') this.#render(last);
    workspace.addEventListener('open', () => this.#showTask());
  }

  /** Whether the editor holds the exercise of the lesson in view. */
  get isExercise() {
    return Boolean(this.#lesson?.exercise) && this.#lesson.exercise === this.#workspace.name;
  }

  /** Shows the lesson, and opens the program that it asks the student to repair. */
  open(lesson) {
    this.#render(lesson);
    if (lesson.exercise) this.#workspace.open(lesson.exercise);
    this.#showTask();
  }

  close() {
    this.#lesson = undefined;
    this.element.hidden = true;
    remember('panel', null);
  }

  /** Grades the exercise, if that is what the editor holds. */
  async grade() {
    if (!this.isExercise) return;
    const lesson = this.#lesson;
    const { work } = this.#workspace;
    if (!this.#workspace.edited) return this.#showTask();
    this.#showStatus('open', 'Grading…');
    const { result, failure } = await ask('grade', { ...work, exercise: lesson.exercise });
    if (lesson !== this.#lesson || !sameTexts(work, this.#workspace.work)) return this.#showTask();
    if (failure) return this.#showStatus('open', prose(failure));
    if (result.solved) {
      remember(`solved:${lesson.path}`, 'yes');
      return this.#showStatus('solved', el('b', '✓ Solved.'), ' The leak is gone, and the program still does its job. ', this.#neighbour(1));
    }
    const { title, comment } = result.goals.find(({ met }) => !met);
    return this.#showStatus('unsolved', el('b', 'Not yet. '), `A right answer ${title}. `, el('span.unmet', capitalized(comment)));
  }

  #showTask() {
    const exercise = this.#lesson?.exercise;
    if (this.isExercise) this.#showStatus('open', el('b', 'Exercise.'), ' Edit the program, then press Check.');
    else if (exercise) this.#showStatus('open', el('button.place', { onclick: () => this.#workspace.open(exercise) }, 'Back to the exercise'));
    else this.#status.hidden = true;
  }

  #showStatus(state, ...content) {
    Object.assign(fill(this.#status, content), { hidden: false, className: `exercise ${state}` });
  }

  #neighbour(offset) {
    const { lessons } = this.#library;
    const other = lessons.includes(this.#lesson) && lessons[lessons.indexOf(this.#lesson) + offset];
    return other ? el('button', { onclick: () => this.open(other) }, offset < 0 ? `← ${other.title}` : `${other.title} →`) : el('span');
  }

  #render(lesson) {
    this.#lesson = lesson;
    // The server made this from its own Markdown, with any markup in that escaped.
    this.#text.innerHTML = lesson.html;
    this.#text.querySelectorAll('a').forEach((link) => link.replaceWith(this.#link(link.getAttribute('href'), [...link.childNodes])));
    this.#text.querySelectorAll('pre > code').forEach((code) => {
      const language = code.className.replace('language-', '');
      code.parentElement.replaceWith(el('pre.cm-s-default', { tabindex: 0 }, highlighted(code.textContent.trimEnd(), language)));
    });
    this.#text.append(el('nav', { 'aria-label': 'Lessons' }, this.#neighbour(-1), this.#neighbour(1)));
    this.element.hidden = false;
    this.#text.scrollTop = 0;
    remember('lesson', lesson.path);
    remember('panel', 'Lesson');
  }

  /** A link to anything that the playground does not hold is left as text. */
  #link(target, content) {
    const path = this.#library.resolve(this.#lesson.path, target);
    const lesson = this.#library.lesson(path);
    if (lesson) return el('button.place', { onclick: () => this.open(lesson) }, content);
    if (!this.#library.work(path)) return el('span', { title: target }, content);
    return el('button.place', { title: 'Open in the editor', onclick: () => this.#workspace.open(path) }, content);
  }
}

function highlighted(code, language) {
  const mode = CodeMirror.getMode({ indentUnit: 2 }, modeOf(language));
  const state = CodeMirror.startState(mode);
  return code.split('\n').map((line) => {
    const stream = new CodeMirror.StringStream(line);
    const tokens = [];
    for (; !stream.eol(); stream.start = stream.pos) {
      const style = mode.token(stream, state);
      tokens.push(style ? el(`span.cm-${style}`, stream.current()) : stream.current());
    }
    return [tokens, '\n'];
  });
}
