// The samples and lessons that the server ships, and the starting points for new work.

const PROGRAM = /\.(hyn|java|json)$/;
const LESSON = /^docs\/course\/(\d\d-[^/]+\/)?README\.md$/;

export const TEMPLATES = {
  Program: {
    name: 'program.hyn',
    text: `secret h : 0..3;
public l : 0..3;

l := h;
`,
  },
  'Java program': {
    name: 'Main.java',
    text: `import dev.hyna.labels.*;

class Main {
  @Secret static boolean h;
  @Public static boolean l;

  public static void main(String[] args) {
    l = h;
  }
}
`,
  },
  'Kripke structure': {
    name: 'structure.json',
    text: `{
  "version": 1,
  "variables": {
    "h": {"type": "0..1", "level": "secret"},
    "l": {"type": "0..1", "level": "public"}
  },
  "worlds": {
    "w0": {"initial": true, "values": {"h": 0, "l": 0}},
    "w1": {"values": {"h": 0, "l": 1}},
    "w2": {"initial": true, "values": {"h": 1, "l": 0}}
  },
  "edges": [
    {"from": "w0", "to": "w1"}
  ]
}
`,
  },
};

export class Library {
  #files;

  /** The files are texts by path. */
  constructor(files) {
    this.#files = new Map(Object.entries(files));
    const paths = [...this.#files.keys()];
    this.samples = paths.filter((path) => path.startsWith('samples/') && PROGRAM.test(path));
    this.firstSample = this.samples.find((path) => path === 'samples/race.hyn') ?? this.samples[0];
    this.lessons = paths.filter((path) => LESSON.test(path))
      .sort((a, b) => a.split('/').length - b.split('/').length)
      .map((path) => ({ path, text: files[path], title: files[path].split('\n', 1)[0].replace(/^# /, '') }));
  }

  /** A policy file of the same name goes with its program. */
  work(path) {
    if (!this.#files.has(path) || !PROGRAM.test(path)) return null;
    return { text: this.#files.get(path), policy: this.#files.get(path.replace(PROGRAM, '.hna')) ?? null };
  }

  lesson(path) {
    return this.lessons.find((lesson) => [lesson.path, lesson.path.replace('README.md', '')].includes(path));
  }

  /** The path that a relative link in one of the files leads to. */
  resolve(from, target) {
    return new URL(target, `file:///${from}`).pathname.slice(1);
  }
}
