// The panels beside the editor, each with a button. Only the one in view may mark the source and the policy.
import { el, fill } from '../report/html/dom.js';

/**
 * A panel has a `title`, a `purpose` and an `element`. It may have `run()`, which its button calls;
 * `markPanes()`, which returns whether it marked them; and `refresh()`, called when it comes into
 * view and after each edit while there.
 */
export class Panels {
  element = el('section.panel.panels');
  toolbar = el('div.tools', { role: 'group', 'aria-label': 'What to do with the program' });
  active;
  #panes;
  #plainPolicies;
  #buttons = new Map();

  constructor(panes, plainPolicies) {
    this.#panes = panes;
    this.#plainPolicies = plainPolicies;
  }

  install(all) {
    this.#buttons = new Map(all.map((panel) => [panel,
      el(`button.${panel.title.toLowerCase()}`, { title: `To ${panel.purpose}`, onclick: () => this.choose(panel) }, panel.title)]));
    fill(this.toolbar, [...this.#buttons.values()]);
    fill(this.element, all.map((panel) => panel.element));
    this.show(all[0]);
  }

  button(panel) {
    return this.#buttons.get(panel);
  }

  /** What a click on its button does. On a phone the panel lies below the editor, out of sight. */
  async choose(panel) {
    await (panel.run ? panel.run() : this.show(panel));
    if (this.element.getBoundingClientRect().top > innerHeight * 0.7) this.element.scrollIntoView();
  }

  show(panel) {
    this.active = panel;
    this.#buttons.forEach((button, each) => {
      each.element.hidden = each !== panel;
      button.setAttribute('aria-pressed', each === panel);
    });
    this.refresh();
  }

  refresh() {
    this.markPanes();
    this.active.refresh?.();
  }

  markPanes() {
    if (this.active?.markPanes?.()) return;
    this.#panes.source.clear();
    this.#panes.policies.show(this.#plainPolicies());
  }

  /** The panes, deaf to the panel unless it is in view and what it shows is still current. */
  lend(panel, isCurrent) {
    const guarded = (pane) => new Proxy(pane, {
      get: (_, method) => (...args) => this.active === panel && isCurrent() && pane[method](...args),
    });
    return { source: guarded(this.#panes.source), policies: guarded(this.#panes.policies) };
  }
}
