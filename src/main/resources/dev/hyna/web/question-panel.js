// A panel that asks the server one question about the work, and shows the progress and the answer.
import { count, el, fill, prose } from '../report/html/dom.js';
import { ask } from './api.js';
import { sameTexts } from './workspace.js';

export class QuestionPanel {
  #body = el('div');
  #stale = el('p.reason.stale', { hidden: true }, 'The text has changed since. ',
    el('button.place', { onclick: () => this.run() }, 'Ask again'));
  #announcer = el('span.unseen', { role: 'status' });
  element = el('div.result', this.#announcer, this.#stale, this.#body);

  #question;
  #workspace;
  #panels;
  #running;
  #asked;
  #markResult;

  /**
   * The question has a `title`, a `purpose`, the `operation` of its route, and `show(host, result, panes)`,
   * which may return what marks the result in the panes.
   */
  constructor(question, workspace, panels) {
    this.title = question.title;
    this.purpose = question.purpose;
    this.#question = question;
    this.#workspace = workspace;
    this.#panels = panels;
    workspace.addEventListener('change', () => this.#noteStaleness());
    workspace.addEventListener('open', () => {
      this.#begin(undefined);
      fill(this.#body, el('p.hint', 'Press ', el('b', this.title), ` to ${this.purpose}.`));
    });
  }

  markPanes() {
    if (!this.#markResult || !this.#stale.hidden) return false;
    this.#markResult();
    return true;
  }

  async run() {
    const running = new AbortController();
    const { work } = this.#workspace;
    this.#begin(running);
    const status = el('p', 'Working…');
    fill(this.#body, el('div.hint.progress', el('progress', { 'aria-label': this.title }), status,
      el('button.cancel', { onclick: () => running.abort() }, 'Cancel')));
    this.#panels.show(this);
    const started = performance.now();
    const onLine = ({ waiting, ahead, progress }) => {
      const seconds = Math.floor((performance.now() - started) / 1000);
      if (waiting) fill(status, ahead ? `Waiting, with ${count(ahead, 'request')} ahead of yours…` : 'Waiting; yours is next…');
      if (progress) fill(status, `Working… ${progress.worlds ? `${count(Math.round(progress.worlds), 'state')}, ` : ''}${seconds} s`);
    };
    const { result, failure } = await ask(this.#question.operation, work, { signal: running.signal, onLine });
    if (this.#running !== running) return;
    this.#begin(undefined);
    if (result) this.#showResult(result, work);
    else fill(this.#body, el('p.hint.no-result', prose(failure ?? 'Cancelled.')));
    fill(this.#announcer, result ? result.verdict ?? 'done' : failure ?? 'cancelled');
  }

  /** Drops the last result, and the request that is running, if any. */
  #begin(running) {
    this.#running?.abort();
    this.#running = running;
    this.#asked = this.#markResult = undefined;
    this.#stale.hidden = true;
    fill(this.#announcer);
  }

  #showResult(result, work) {
    this.#asked = work;
    this.#noteStaleness();
    // The result's spans mean nothing in a text that has changed since.
    this.#markResult = this.#question.show(this.#body, result, this.#panels.lend(this, () => this.#stale.hidden));
  }

  #noteStaleness() {
    const fresh = !this.#asked || sameTexts(this.#asked, this.#workspace.work);
    if (this.#stale.hidden === fresh) return;
    this.#stale.hidden = fresh;
    this.#panels.markPanes();
  }
}
