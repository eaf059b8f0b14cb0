// One finding: what fails, the runs that show it, and why.
import { el, fill, prose } from './dom.js';
import { player } from './player.js';
import { placeButtons } from './source-pane.js';
import { comparison } from './words.js';

/** Fills the host, and returns what marks the finding in the panes. */
export function showFinding(host, finding, result, panes) {
  const { timeline } = finding;
  const marks = [...finding.flow, ...finding.rule].map((mark, i) => ({
    ...mark,
    text: mark.text.replace(new RegExp(`^${mark.kind}: `), ''),
    badge: { between: `${i + 1}`, aside: 'note', rule: 'rule' }[mark.kind] ?? `${i + 1} ${mark.kind}`,
  }));
  const place = placeButtons(panes.source, result.sources.length);
  const runs = timeline && player(timeline, panes);
  fill(host,
    el('header',
      el('h2', finding.cause && el('span.tag.cause', finding.cause), capitalized(finding.message)),
      timeline && comparison(timeline)),
    runs?.element,
    finding.cut && el('p.cut', finding.cut),
    el('div.explanation',
      el('section',
        finding.story.length > 0 && [el('h3', 'What happens'), finding.story.map((text) => el('p', prose(text)))],
        finding.help && [el('h3', 'What to try'), el('p', capitalized(finding.help))]),
      marks.length > 0 && el('section', el('h3', 'In the source'), el('ol.flow', marks.map((mark) =>
        el('li', el(`span.note.${mark.kind}`, mark.badge), el('span', place(mark.span), ' ', prose(mark.text))))))));
  return () => {
    panes.source.clear();
    panes.source.mark(marks);
    panes.policies.show(result.policies, finding);
    panes.source.reveal((marks.find((mark) => mark.kind === 'sink') ?? marks[0])?.span);
    runs?.go();
  };
}

/** A name keeps its case, since it begins with a backtick. */
function capitalized(text) {
  return prose(text.replace(/^[a-z]/, (first) => first.toUpperCase()));
}
