// The tabs beside the editor. Only the panel in view may mark the source and the policy.
import { choices, el, fill } from '../report/html/dom.js';
import { remember } from './storage.js';

/**
 * A panel has a `title` and an `element`. It may have `markPanes()`, which returns whether it
 * marked them, and `refresh()`, called when it comes into view and after each edit while there.
 */
export class Panels {
  element = el('section.panel.panels');
  active;
  #panes;
  #plainPolicies;
  #all = [];
  #tabs;

  constructor(panes, plainPolicies) {
    this.#panes = panes;
    this.#plainPolicies = plainPolicies;
  }

  install(all, title) {
    this.#all = all;
    this.#tabs = choices('div.tabs', 'Panels', all.map((panel) => panel.title), (i) => this.show(all[i]));
    fill(this.element, this.#tabs.element, all.map((panel) => panel.element));
    this.show(all.find((panel) => panel.title === title) ?? all[0]);
  }

  show(panel) {
    this.active = panel;
    this.#all.forEach((each) => { each.element.hidden = each !== panel; });
    this.#tabs.press(this.#all.indexOf(panel));
    remember('panel', panel.title);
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
