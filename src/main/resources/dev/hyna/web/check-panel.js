// Runs and cancels checks, and shows their progress and their result.
import { count, el, fill, prose } from '../report/html/dom.js';
import { showResult } from '../report/html/result.js';
import { ask } from './api.js';
import { sameTexts } from './workspace.js';

export class CheckPanel {
  title = 'Result';
  checkButton = el('button.check.primary', { title: 'Ctrl+Enter', onclick: () => this.check() }, 'Check');
  cancelButton = el('button.cancel', { disabled: true, onclick: () => this.#running?.abort() }, 'Cancel');
  #body = el('div');
  #stale = el('p.reason.stale', { hidden: true }, 'The text has changed since this check. Check it again.');
  #announcer = el('span.unseen', { role: 'status' });
  element = el('div.result', this.#announcer, this.#stale, this.#body);

  #workspace;
  #panels;
  #running;
  #checked;
  #markResult;

  constructor(workspace, panels) {
    this.#workspace = workspace;
    this.#panels = panels;
    workspace.addEventListener('change', () => this.#noteStaleness());
    workspace.addEventListener('open', () => {
      this.#begin(undefined);
      fill(this.#body, el('p.hint', 'Press ', el('b', 'Check'), ' or ', el('kbd', 'Ctrl'), '+', el('kbd', 'Enter'),
        ' to prove or refute the policy for every secret, input and schedule.'));
    });
  }

  markPanes() {
    if (!this.#markResult || !this.#stale.hidden) return false;
    this.#markResult();
    return true;
  }

  async check() {
    const running = new AbortController();
    const { work } = this.#workspace;
    this.#begin(running);
    const status = el('p', 'Checking…');
    fill(this.#body, el('div.hint.progress', el('progress', { 'aria-label': 'Checking' }), status));
    this.#panels.show(this);
    const started = performance.now();
    const onLine = ({ waiting, progress }) => {
      const seconds = Math.floor((performance.now() - started) / 1000);
      if (waiting) fill(status, 'Waiting for other checks to finish…');
      if (progress) fill(status, `Checking… ${count(Math.round(progress.worlds), 'world')}, ${count(progress.slices, 'slice')}, ${seconds} s`);
    };
    const { result, failure } = await ask('check', work, { signal: running.signal, onLine });
    if (this.#running !== running) return;
    this.#begin(undefined);
    if (result) this.#showResult(result, work);
    else fill(this.#body, el('p.hint.no-result', prose(failure ?? 'The check was cancelled.')));
    fill(this.#announcer, result?.verdict ?? failure ?? 'cancelled');
  }

  /** Drops the last result, and the check that is running, if any. */
  #begin(running) {
    this.#running?.abort();
    this.#running = running;
    this.cancelButton.disabled = !running;
    this.#checked = this.#markResult = undefined;
    this.#stale.hidden = true;
    fill(this.#announcer);
  }

  #showResult(result, work) {
    this.#checked = work;
    this.#noteStaleness();
    // The result's spans mean nothing in a text that has changed since.
    this.#markResult = showResult(this.#body, result, this.#panels.lend(this, () => this.#stale.hidden));
  }

  #noteStaleness() {
    const fresh = !this.#checked || sameTexts(this.#checked, this.#workspace.work);
    if (this.#stale.hidden === fresh) return;
    this.#stale.hidden = fresh;
    this.#panels.markPanes();
  }
}
