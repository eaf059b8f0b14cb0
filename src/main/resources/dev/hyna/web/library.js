// The samples and lessons that the server ships.

const PROGRAM = /\.(hyn|java|json)$/;
const REPAIR = /(-fixed|Fixed)(?=\.\w+$)/;
const LESSON = /^docs\/course\/(\d\d-[^/]+\/)?README\.md$/;

export class Library {
  #files;
  #pages;

  /** The files are texts by path, and the pages of the course are HTML by path. */
  constructor(files, pages) {
    this.#files = new Map(Object.entries(files));
    const paths = [...this.#files.keys()];
    const programs = paths.filter((path) => path.startsWith('samples/') && PROGRAM.test(path));
    const flawed = (path) => path.replace(REPAIR, '');
    this.samples = programs.filter((path) => flawed(path) === path || !programs.includes(flawed(path)))
      .map((path) => ({ path, repair: programs.find((other) => other !== path && flawed(other) === path) }));
    this.#pages = Object.entries(pages).map(([path, html]) => ({
      path,
      html,
      title: files[path].split('\n', 1)[0].replace(/^# /, ''),
      exercise: ['broken.hyn', 'Broken.java'].map((name) => this.resolve(path, name)).find((each) => this.#files.has(each)),
    }));
    this.lessons = this.#pages.filter(({ path }) => LESSON.test(path)).sort((a, b) => a.path.split('/').length - b.path.split('/').length);
  }

  /** A policy file of the same name goes with its program. */
  work(path) {
    if (!this.#files.has(path) || !PROGRAM.test(path)) return null;
    return { text: this.#files.get(path), policy: this.#files.get(path.replace(PROGRAM, '.hna')) ?? null };
  }

  lesson(path) {
    return this.#pages.find((lesson) => [lesson.path, lesson.path.replace('README.md', '')].includes(path));
  }

  /** The path that a relative link in one of the files leads to. */
  resolve(from, target) {
    return new URL(target, `file:///${from}`).pathname.slice(1);
  }
}
