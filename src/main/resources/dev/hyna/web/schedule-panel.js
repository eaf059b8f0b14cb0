// The student as scheduler. The server replays the moves picked so far, and offers the next ones.
import { el, fill, prose } from '../report/html/dom.js';
import { player } from '../report/html/player.js';
import { ask } from './api.js';
import { sameTexts } from './workspace.js';

const FRESH = { start: 0, secrets: {}, moves: [] };

export class SchedulePanel {
  title = 'Run';
  purpose = 'pick the secrets and each next step yourself';
  #message = el('p.reason', { role: 'alert', hidden: true });
  #body = el('div');
  element = el('div.result.schedule', this.#message, this.#body);

  #workspace;
  #panes;
  #work;
  #schedule = FRESH;
  #turn = Promise.resolve();
  #markPosition;

  constructor(workspace, panels) {
    this.#workspace = workspace;
    this.#panes = panels.lend(this, () => this.#isCurrent());
  }

  markPanes() {
    if (!this.#markPosition || !this.#isCurrent()) return false;
    this.#markPosition();
    return true;
  }

  refresh() {
    if (this.#isCurrent() && this.#markPosition) return;
    this.#work = this.#workspace.work;
    this.#markPosition = undefined;
    fill(this.#body);
    this.#change(() => FRESH);
  }

  #isCurrent() {
    return sameTexts(this.#work, this.#workspace.work);
  }

  /** Changes are made one after another, each to the schedule that the server last accepted. */
  #change(edit) {
    const work = this.#work;
    this.#turn = this.#turn.then(async () => {
      const schedule = edit(this.#schedule);
      if (!schedule) return;
      const { result, failure } = await ask('step', { ...work, ...schedule });
      if (work !== this.#work) return;
      fill(this.#message, failure && prose(failure)).hidden = !failure;
      if (failure) return;
      this.#schedule = schedule;
      this.#show(result);
    });
  }

  #show(position) {
    const focused = this.element.contains(document.activeElement) && document.activeElement.closest('[data-place]')?.dataset.place;
    const run = player(position.timeline, this.#panes);
    run.details.open = true;
    fill(this.#body, this.#beginning(position), this.#offers(position), run.element);
    this.#markPosition = () => {
      this.#panes.policies.show(position.policies);
      this.#panes.source.mark(position.offers.map(({ step }) => ({ span: step.span, kind: 'next', text: 'Next', badge: step.thread })));
      run.go();
    };
    run.go(Infinity);
    this.#markPosition();
    if (!focused) return;
    const controls = [...this.#body.querySelectorAll('[data-place] :is(button, input, select):enabled')];
    (controls.find((control) => control.closest('[data-place]').dataset.place === focused)
      ?? controls.find((control) => control.closest('.offers')) ?? controls.at(-1))?.focus();
  }

  #beginning({ starts, secrets, unlisted }) {
    const restart = (changes) => this.#change((schedule) => ({ ...schedule, ...changes(schedule), moves: [] }));
    const disabled = this.#schedule.moves.length === 0;
    const undo = () => this.#change((schedule) => ({ ...schedule, moves: schedule.moves.slice(0, -1) }));
    return el('div.beginning',
      el('h2', 'You are the scheduler'),
      starts.length > 1 && el('label', { 'data-place': 'start' }, 'Start at ',
        el('select', { onchange: ({ target }) => restart(() => ({ start: target.selectedIndex })) },
          starts.map((start, i) => el('option', { selected: i === this.#schedule.start }, start)))),
      secrets.map(({ domain, value }) => el('label.secret', { 'data-place': `secret ${domain.name}` }, el('code', `${domain.name} = `),
        field(domain, value, ({ target }) => restart((old) => ({ secrets: { ...old.secrets, [domain.name]: target.value } }))))),
      unlisted > 0 && el('span.muted', `${unlisted} more secrets keep their first value.`),
      el('span.history', { 'data-place': 'history' },
        el('button.undo', { disabled, onclick: undo }, 'Undo'), ' ',
        el('button.restart', { disabled, onclick: () => restart(() => ({})) }, 'Restart')));
  }

  #offers({ offers, timeline }) {
    const { ending } = timeline.runs[0];
    return [
      el('table.offers', offers.map((offer) => el('tr', { 'data-place': `thread ${offer.step.thread}` },
        el('th', { scope: 'row' }, offer.step.thread),
        el('td', el('span.muted', `line ${offer.step.span.from.line + 1} `), el('code', offer.step.text)),
        el('td', offer.enabled ? this.#takers(offer) : el('i.muted', 'waits'))))),
      ending && el('p.reason.ended', `The program ${ending}.`),
    ];
  }

  #takers({ id, step, input }) {
    const shown = this.#schedule;
    // A second click before the answer has come was aimed at an offer that is gone.
    const take = (value) => this.#change((schedule) =>
      schedule === shown && { ...schedule, moves: [...schedule.moves, { step: id, input: value }] });
    if (!input) return el('button.primary', { 'aria-label': `Run ${step.thread}`, onclick: () => take() }, 'Run');
    if (input.values) return input.values.map((value) => el('button.primary', { onclick: () => take(value) }, `Read ${value}`));
    const typed = field(input, input.min);
    typed.addEventListener('keydown', (event) => event.key === 'Enter' && take(typed.value));
    return [typed, el('button.primary', { onclick: () => take(typed.value) }, 'Read')];
  }
}

/** Wide values are typed as text, since a number field rounds past 53 bits. */
function field({ name, values, min, max }, value, onchange) {
  return values
    ? el('select', { onchange }, values.map((each) => el('option', { selected: each === value }, each)))
    : el('input', { value, onchange, size: Math.max(min.length, max.length), title: `${min}..${max}`, 'aria-label': `${name}, from ${min} to ${max}` });
}
