// Renders the Markdown that the lessons use, straight into elements. Markup in it stays text.
import { el } from '../report/html/dom.js';
import { modeOf } from '../report/html/syntax.js';

const ITEM = /^(?:[-*]|\d+\.) +/gm;
const INLINE = /`([^`]+)`|\*\*(.+?)\*\*|\*(\S.*?)\*|\[([^\]]+)\]\(([^)]+)\)|\\([^\w\s])/s;

/** `link(target, content)` makes the element for each link. */
export function markdown(text, link) {
  const inline = (line) => {
    const match = INLINE.exec(line);
    if (!match) return [line];
    const [whole, code, bold, italic, label, target, escaped] = match;
    const piece = escaped ?? (code && el('code', code)) ?? (bold && el('b', inline(bold)))
      ?? (italic && el('i', inline(italic))) ?? link(target, inline(label));
    return [line.slice(0, match.index), piece, ...inline(line.slice(match.index + whole.length))];
  };
  const row = (line, cell) => el('tr', line.trim().split(/(?<!\\)\|/).slice(1, -1)
    .map((content) => el(cell, inline(content.trim().replaceAll('\\|', '|')))));
  const rules = [
    [/^<!--[^]*?-->/, () => null],
    [/^```(\w*).*\n([^]*?)\n? *```/, (_, language, code) => el('pre.cm-s-default', { tabindex: 0 }, highlighted(code, language))],
    [/^<details>\s*<summary>(.*?)<\/summary>([^]*?)<\/details>/, (_, summary, body) => el('details', el('summary', inline(summary)), blocks(body))],
    [/^(#{1,5}) +(.*)/, (_, level, title) => el(`h${level.length + 1}`, inline(title))],
    [/^(\|.*)\n\|[-:| ]+((?:\n\|.*)*)/, (_, head, body) =>
      el('div.scrolls', el('table', row(head, 'th'), body.split('\n').slice(1).map((line) => row(line, 'td'))))],
    [/^(?:>.*\n?)+/, (quote) => el('blockquote', blocks(quote.replace(/^> ?/gm, '')))],
    [/^(?:(?:[-*]|\d+\.) +.*(?:\n+ +.*)*\n*)+/, (list) => el(/^\d/.test(list) ? 'ol' : 'ul',
      list.split(ITEM).slice(1).map((item) => el('li', blocks(item.replace(/^ {2,3}/gm, '')))))],
    [/^[^]+?(?=\n\n|\n```|\n[-*] |$)/, (paragraph) => el('p', inline(paragraph))],
  ];
  const blocks = (source) => {
    const rest = source.trimStart();
    if (!rest) return [];
    const [pattern, render] = rules.find(([each]) => each.test(rest));
    const match = pattern.exec(rest);
    return [render(...match), ...blocks(rest.slice(match[0].length))];
  };
  return blocks(text);
}

function highlighted(code, language) {
  const mode = CodeMirror.getMode({ indentUnit: 2 }, modeOf(language));
  const state = CodeMirror.startState(mode);
  return code.split('\n').map((line) => {
    const stream = new CodeMirror.StringStream(line);
    const tokens = [];
    for (; !stream.eol(); stream.start = stream.pos) {
      const style = mode.token(stream, state);
      tokens.push(style ? el(`span.cm-${style}`, stream.current()) : stream.current());
    }
    return [tokens, '\n'];
  });
}
