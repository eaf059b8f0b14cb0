// One finding: what fails, the runs that show it, and why.
import { el, fill, prose } from './dom.js';
import { player } from './player.js';
import { placeButton } from './source-pane.js';
import { comparison } from './words.js';

/** Fills the host, and returns what marks the finding in the panes. */
export function showFinding(host, finding, result, panes) {
  const { timeline } = finding;
  const marks = [
    ...finding.flow.map((mark, i) => ({ ...mark, badge: mark.kind === 'between' ? `${i + 1}` : `${i + 1} ${mark.kind}` })),
    ...finding.rule.map((mark) => ({ ...mark, badge: 'policy' })),
  ];
  const runs = timeline && player(timeline, panes);
  fill(host,
    el('header',
      el('h2', finding.cause && el('span.tag.cause', finding.cause), prose(finding.message)),
      timeline && comparison(timeline)),
    runs?.element,
    finding.cut && el('p.cut', finding.cut),
    el('div.explanation',
      finding.story.length > 0 && el('section', el('h3', 'What happens'), finding.story.map((text) => el('p', prose(text)))),
      marks.length > 0 && el('section', el('h3', 'In the source'), el('ol.flow', marks.map((mark) =>
        el('li', el(`span.note.${mark.kind}`, mark.badge), ' ', placeButton(mark.span, panes.source), ' ', prose(mark.text))))),
      finding.help && el('section', el('h3', 'What to try'), el('p', prose(finding.help)))));
  return () => {
    panes.source.clear();
    panes.source.mark(marks);
    panes.policies.show(result.policies, finding);
    panes.source.reveal((marks.find((mark) => mark.kind === 'sink') ?? marks[0])?.span);
    runs?.go(0);
  };
}
