// Errors as you type: loads the work a moment after each edit, and never twice at once.
import { diagnosticList } from '../report/html/diagnostics.js';
import { el, fill, prose } from '../report/html/dom.js';
import { placeButtons } from '../report/html/source-pane.js';
import { ask } from './api.js';

const PAUSE_MILLIS = 300;

export class Linter {
  element = el('section.problems', { 'aria-label': 'Problems', 'aria-live': 'polite', hidden: true });

  /** Those of the last text that could be loaded. */
  policies = [];

  #workspace;
  #source;
  #loaded;
  #timer;
  #edits = 0;
  #turn = Promise.resolve();

  constructor(workspace, source, loaded) {
    this.#workspace = workspace;
    this.#source = source;
    this.#loaded = loaded;
    workspace.addEventListener('change', () => this.#loadAfter(PAUSE_MILLIS));
    workspace.addEventListener('open', () => {
      this.policies = [];
      this.element.hidden = true;
      this.#loadAfter(0);
    });
  }

  #loadAfter(millis) {
    const edit = ++this.#edits;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => { this.#turn = this.#turn.then(() => this.#load(edit)); }, millis);
  }

  async #load(edit) {
    if (edit !== this.#edits) return;
    const { work } = this.#workspace;
    const { result, failure } = await ask('load', work);
    if (edit !== this.#edits) return;
    const diagnostics = result?.diagnostics ?? [];
    this.#source.mark(diagnostics.map(({ span, severity, message }) => ({ span, kind: severity, text: message })), 'lint');
    const place = placeButtons(this.#source, work.policy === null ? 1 : 2);
    fill(this.element, failure ? el('p', prose(failure)) : diagnosticList(diagnostics, place));
    this.element.hidden = !this.element.hasChildNodes();
    if (result?.policies.length) this.policies = result.policies;
    this.#loaded();
  }
}
