// The source files, with the flow of a finding and the place of each run marked in them.
import { choices, el, fill, runBadge, runClass } from './dom.js';
import { modeOf } from './syntax.js';

/** Up to here every line is in the page, where the browser can search and print it. */
const LINES_KEPT_IN_PAGE = 1000;

export class SourcePane {
  #docs = new Map();
  #tabs;
  #tabBar = el('div');
  #layers = new Map();
  #undoPointers = [];

  /** The tools stand beside the names of the files. */
  constructor(options, ...tools) {
    const host = el('div.editor');
    this.element = el('section.source', { 'aria-label': 'Source' }, el('div.file-bar', this.#tabBar, tools), host);
    this.editor = CodeMirror(host, {
      lineNumbers: true,
      lineWrapping: true,
      gutters: ['runs', 'CodeMirror-linenumbers'],
      screenReaderLabel: 'Source',
      ...options,
    });
    new ResizeObserver(() => this.editor.refresh()).observe(host);
  }

  open(files) {
    this.clear();
    this.#docs = new Map(files.map(({ name, text }) => [name, CodeMirror.Doc(text, modeOf(name))]));
    const names = [...this.#docs.keys()];
    const labels = names.map((name) => el('span', { title: name }, baseName(name)));
    this.#tabs = choices('div.tabs', 'Files', labels, (i) => this.#show(names[i]));
    fill(this.#tabBar, this.#tabs.element);
    this.element.hidden = names.length === 0;
    if (names.length) this.#show(names[0]);
  }

  doc(name) {
    return this.#docs.get(name);
  }

  clear() {
    this.mark([]);
    this.point([]);
  }

  /** Replaces one layer of marks. Each is `{span, kind, text}`, and may have a badge to end its line. */
  mark(marks, layer = 'result') {
    this.#layers.get(layer)?.forEach((marker) => marker.clear());
    this.#layers.set(layer, marks.filter(({ span }) => this.#knows(span)).flatMap(({ span, kind, text, badge }) => {
      const doc = this.doc(span.file);
      // A missing token has no width, so the character before it is marked.
      const empty = CodeMirror.cmpPos(span.from, span.to) === 0;
      const from = empty ? { line: span.from.line, ch: span.from.ch - 1 } : span.from;
      const underline = doc.markText(from, span.to, { className: `marked ${kind}`, attributes: { title: text } });
      if (!badge) return [underline];
      return [underline, doc.setBookmark({ line: from.line }, { widget: el(`span.note.${kind}`, { title: text }, badge), insertLeft: true })];
    }));
  }

  /** Shows where the runs stand. Each pointer is `{span, name, run}`. */
  point(pointers) {
    this.#undoPointers.splice(0).forEach((undo) => undo());
    const known = pointers.filter((pointer) => this.#knows(pointer.span));
    for (const { span, run } of known) {
      const doc = this.doc(span.file);
      const here = known.filter((other) => other.span.file === span.file && other.span.from.line === span.from.line);
      const style = `current-line ${here.length > 1 ? 'shared' : runClass(run)}`;
      const line = doc.addLineClass(span.from.line, 'background', style);
      doc.setGutterMarker(line, 'runs', el('span', here.map((other) => runBadge([...other.name][0], other.run))));
      this.#undoPointers.push(() => {
        doc.removeLineClass(line, 'background', style);
        doc.setGutterMarker(line, 'runs', null);
      });
    }
    // The file in view stays in view for as long as some run moves in it.
    const inView = known.filter(({ span }) => this.doc(span.file) === this.editor.getDoc());
    (inView.length ? inView : known).toReversed().forEach(({ span }) => this.reveal(span));
  }

  /** Never moves the text under somebody who is typing in it. */
  reveal(span) {
    if (!this.#knows(span) || (this.editor.hasFocus() && !this.editor.isReadOnly())) return;
    this.#show(span.file);
    this.editor.scrollIntoView({ line: span.from.line, ch: span.from.ch }, 48);
  }

  select(span) {
    if (!this.#knows(span)) return;
    this.#show(span.file);
    this.editor.setSelection(span.to, span.from);
    this.editor.focus();
  }

  #knows(span) {
    return Boolean(span) && this.#docs.has(span.file);
  }

  #show(name) {
    const doc = this.doc(name);
    this.#tabs.press([...this.#docs.keys()].indexOf(name));
    if (doc === this.editor.getDoc()) return;
    this.editor.setOption('viewportMargin', 10);
    this.editor.swapDoc(doc);
    if (doc.lineCount() <= LINES_KEPT_IN_PAGE) this.editor.setOption('viewportMargin', LINES_KEPT_IN_PAGE);
  }
}

/** Makes buttons that select a span in the source. They name its file where there are several. */
export function placeButtons(source, fileCount) {
  return (span) => el('button.place', { title: span.file, onclick: () => source.select(span) },
    fileCount > 1 ? `${baseName(span.file)}:` : 'line ', span.from.line + 1);
}

export function baseName(path) {
  return path.split(/[\\/]/).pop();
}
