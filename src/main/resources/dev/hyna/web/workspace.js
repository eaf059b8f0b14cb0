// The work that is open in the editor. Every change is saved as a draft under the work's name, so
// opening something else never loses it.
import { baseName } from '../report/html/source-pane.js';
import { draftNames, recallDraft, remember, rememberDraft } from './storage.js';

const POLICY_FILE = 'policy.hna';

/** Fires `open`, then `change` for that and for each edit, and `unsaved` where saving fails. */
export class Workspace extends EventTarget {
  #source;
  #library;
  name;

  constructor(source, library) {
    super();
    this.#source = source;
    this.#library = library;
  }

  /** As the server and a link take it. */
  get work() {
    const name = baseName(this.name);
    return { name, text: this.#source.doc(name).getValue(), policy: this.#source.doc(POLICY_FILE)?.getValue() ?? null };
  }

  get original() {
    return this.#library.work(this.name);
  }

  get edited() {
    return !sameTexts(this.work, this.original);
  }

  /** Returns whether there is such work. */
  open(name) {
    const work = recallDraft(name) ?? this.#library.work(name);
    if (work) this.#load(name, work);
    return Boolean(work);
  }

  /** Opens work from outside, under a name that no different draft has. */
  adopt(work) {
    const [, stem, ending = '.hyn'] = baseName(work.name).slice(-100).match(/^(.*?)(\.(?:hyn|java|json))?$/s);
    const taken = (name) => draftNames().includes(name) && !sameTexts(work, recallDraft(name));
    let name = stem + ending;
    for (let n = 2; taken(name); n++) name = `${stem}-${n}${ending}`;
    this.#load(name, work);
  }

  /** One edit, which can be undone. */
  setText(text) {
    this.#source.doc(baseName(this.name)).setValue(text);
  }

  /** Null removes the policy file. */
  setPolicy(policy) {
    this.#load(this.name, { ...this.work, policy });
    if (policy !== null) this.#source.select({ file: POLICY_FILE, from: { line: 0, ch: 0 }, to: { line: 0, ch: 0 } });
  }

  /** Forgets the draft. Returns whether an original was left to open in its place. */
  discard() {
    rememberDraft(this.name, null);
    return this.open(this.name);
  }

  #load(name, { text, policy }) {
    this.name = name;
    this.#source.open([{ name: baseName(name), text }, ...(policy === null ? [] : [{ name: POLICY_FILE, text: policy }])]);
    for (const file of [baseName(name), POLICY_FILE]) this.#source.doc(file)?.on('change', () => this.#changed());
    remember('open', name);
    this.#changed();
    this.dispatchEvent(new Event('open'));
  }

  #changed() {
    const saved = rememberDraft(this.name, this.edited ? this.work : null);
    if (!saved && this.edited) this.dispatchEvent(new Event('unsaved'));
    this.dispatchEvent(new Event('change'));
  }
}

export function sameTexts(one, other) {
  return one?.text === other?.text && one?.policy === other?.policy;
}
