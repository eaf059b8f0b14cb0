// Runs side by side in one table: a column for each step, a lane for each thread, a row for each track.
import { classes, count, el, fill, runBadge, runClass } from './dom.js';
import { wordView } from './words.js';

/** With no more columns than this, a lane has room for statements beside their line numbers. */
const ROOMY = 7;

export class Timeline {
  #data;
  #cells;
  #captions = [];
  #heads = [];
  #choose;

  constructor(data, choose) {
    this.#data = data;
    this.#choose = choose;
    this.#cells = data.columns.map(() => []);
    const table = el('table', el('thead', { class: classes({ minor: data.slices.length < 2 }) }, this.#sliceRow()), data.runs.map((run, i) => this.#run(run, i)));
    this.element = el('div.timeline', { class: classes({ short: data.columns.length <= 4 }), tabindex: 0, role: 'region', 'aria-label': 'Runs' }, table);
    new ResizeObserver(() => this.#reveal()).observe(this.element);
  }

  show(column) {
    this.#cells.forEach((cells, i) => cells.forEach((cell) => cell.classList.toggle('now', i === column)));
    this.#data.runs.forEach((run, i) => fill(this.#captions[i], this.#caption(run, column)));
    this.#reveal();
  }

  #reveal() {
    const cell = this.element.querySelector('tr:not(.minor) > td.now');
    if (!cell) return;
    // The step stays well inside the view, with the steps around it.
    const head = this.#heads.find((each) => each.offsetWidth)?.offsetWidth ?? 0;
    const margin = Math.max(0, (this.element.clientWidth - head - cell.offsetWidth) / 4);
    const least = cell.offsetLeft + cell.offsetWidth + margin - this.element.clientWidth;
    const most = cell.offsetLeft - head - margin;
    this.element.scrollLeft = Math.min(most, Math.max(least, this.element.scrollLeft));
  }

  #sliceRow() {
    const moves = this.#data.slices.some(({ node }) => node !== this.#data.slices[0].node);
    return el('tr', this.#head(el('span.muted', 'after'), moves && [el('br'), el('span.muted', 'policy in')]),
      this.#data.slices.map((slice, i) =>
        el('th.slice', { scope: 'colgroup', colspan: slice.width, class: this.#shade(i) },
          el('span.pinned', el('span.opener', slice.opener), moves && [el('br'), el('b', slice.node)]))));
  }

  #run(run, index) {
    const caption = el('span', { 'aria-live': 'polite' });
    this.#captions.push(caption);
    return el(`tbody.${runClass(index)}`,
      el('tr.caption', el('td', { colspan: this.#data.columns.length + 1 },
        el('div.pinned', runBadge(run.name, index), caption))),
      run.threads.map((thread) => this.#lane(run, thread)),
      this.#data.rows.map((row, r) => [this.#values(run, row, r), row.watched && this.#words(run, row, r)]));
  }

  #lane(run, thread) {
    const roomy = this.#data.columns.length <= ROOMY;
    // A main thread that only starts and joins the others has nothing to show.
    const idle = run.threads.length > 1 && thread === 'main'
      && run.frames.every(({ step, role }) => step?.thread !== thread || !(role || step.action || step.effects.length));
    return el('tr.lane', { class: classes({ minor: idle && this.#data.leak !== undefined }) }, this.#head(el('span', { title: thread }, thread)), run.frames.map(({ step, role }, column) => {
      if (step?.thread !== thread) return this.#cell(column, {}, this.#data.columns[column].omitted > 0 && '⋯');
      const agreed = this.#data.slices[this.#data.columns[column].slice].opener === step.action;
      const detail = step.action && !agreed ? step.action : roomy && step.text;
      return this.#cell(column, {},
        el('span.step', { class: classes({ action: step.action, crash: step.crashes, [role]: role }), title: step.text },
          step.span.from.line + 1, detail && el('span.detail', detail)));
    }));
  }

  #values(run, row, r) {
    return el('tr.values', { class: classes({ secret: row.secret, minor: !this.#matters(row, r) }) },
      this.#head(el('code', { title: row.name }, row.name), row.secret && el('small.kind', ' secret')),
      run.frames.map(({ values }, column) => {
        const changed = row.channel || column === 0 || values[r] !== run.frames[column - 1].values[r];
        const differs = run.differences.some((each) => each.row === r && each.column === column);
        return this.#cell(column, { changed }, differs ? el('mark', values[r]) : values[r]);
      }));
  }

  /** With a failing row, only that matters, and the secrets that set the runs apart. */
  #matters(row, r) {
    const { rows, runs } = this.#data;
    const differs = () => runs.some((run) => run.frames.some(({ values }, column) => values[r] !== runs[0].frames[column].values[r]));
    return row.failing || !rows.some((each) => each.failing) || (row.secret && differs());
  }

  #words(run, row, r) {
    return el('tr.words.minor', this.#head(el('small.muted', { 'aria-label': `changes of ${row.name}` }, 'changes')),
      run.words[r].map((word, i) => el('td', { colspan: this.#data.slices[i].width, class: this.#shade(i) },
        word && el('span.pinned', wordView(word)))));
  }

  #head(...content) {
    const head = el('th', { scope: 'row' }, content);
    this.#heads.push(head);
    return head;
  }

  #cell(column, styles, content) {
    const { slice } = this.#data.columns[column];
    const opens = this.#data.columns[column - 1]?.slice !== slice;
    const cell = el('td', { class: `${this.#shade(slice, opens)} ${classes(styles)}`, onclick: () => this.#choose(column) }, content);
    this.#cells[column].push(cell);
    return cell;
  }

  #shade(slice, opens = true) {
    return classes({ odd: slice % 2, failing: this.#data.slices[slice].failing, opens });
  }

  #caption(run, column) {
    const { step, role } = run.frames[column];
    const { omitted } = this.#data.columns[column];
    const over = run.frames.slice(column + 1).every((frame) => !frame.step);
    const ending = over && run.ending && el('i.ending', run.ending);
    if (omitted) return el('i.muted', `${count(omitted, 'step')} left out`);
    if (column === 0) return [el('i.muted', 'starts'), this.#secrets(run), ending];
    if (!step) return ending || el('i.muted', over ? 'takes no further step here' : 'has fewer steps in this slice');
    return [
      el('span.muted', step.thread),
      el('code', step.text),
      step.effects.map((effect) => el('code.effect', effect)),
      step.action && el('span.tag', 'action'),
      role && el(`span.note.${role}`, role === 'between' ? 'on the flow' : role),
      ending,
    ];
  }

  #secrets(run) {
    return this.#data.rows.map((row, r) => row.secret && el('code.effect', `${row.name} = ${run.frames[0].values[r]}`));
  }
}
