// One finding: what fails, the runs that show it, and why.
import { capitalized, el, fill, prose, runBadge, runClass } from './dom.js';
import { player } from './player.js';
import { placeButtons } from './source-pane.js';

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
  const story = finding.story.filter((text) => !finding.observations.includes(text));
  const sightings = finding.observations.map((text) => sighting(text, timeline));
  fill(host,
    el('header.outcome', el('span.verdict.violated', 'violated'), el('h2', capitalized(finding.message))),
    el('div.sightings', sightings),
    finding.help && el('p.advice', el('b', 'What to try: '), prose(finding.help.replace(/[^.]$/, '$&.'))),
    runs && [el('h3', timeline.runs.length > 1 ? 'The runs, step by step' : 'The run, step by step'), runs.element],
    finding.cut && el('p.cut', finding.cut),
    el('div.explanation',
      story.length > 0 && el('section', el('h3', 'What happens'), story.map((text) => el('p', prose(text)))),
      marks.length > 0 && el('section', el('h3', 'In the source', finding.cause && el('span.tag', finding.cause)), el('ol.flow', marks.map((mark) =>
        el('li', el(`span.note.${mark.kind}`, mark.badge), el('span', place(mark.span), ' ', prose(mark.text))))))));
  return () => {
    panes.source.clear();
    panes.source.mark(marks);
    panes.policies.show(result.policies, finding);
    panes.source.reveal((marks.find((mark) => mark.kind === 'sink') ?? marks[0])?.span);
    runs?.go();
  };
}

/** What one run shows. A sentence that names just one run gets that run's badge and colour. */
function sighting(text, timeline) {
  const named = (timeline?.runs ?? []).filter(({ name }) => text.split(/[ ,.()]/).some((word, i, words) => word === name && /^run$/i.test(words[i - 1])));
  if (named.length !== 1) return el('p.sighting.general', prose(text));
  const [{ name }] = named;
  const index = timeline.runs.indexOf(named[0]);
  return el(`p.sighting.${runClass(index)}`, runBadge(name, index), el('span', prose(text.replace(` (run ${name})`, ''))));
}
