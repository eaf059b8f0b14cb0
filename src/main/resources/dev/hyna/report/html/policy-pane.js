// The policies of a program, with the current node of each lit.
import { drawAutomaton } from './automaton.js';
import { el, fill } from './dom.js';

export class PolicyPane {
  element = el('section.policies', { 'aria-label': 'Policy', tabindex: 0, hidden: true });
  #drawings = new Map();
  #shown;

  /** With a finding, only its policy is shown, and the node that fails is marked. One node is not worth a drawing. */
  show(policies, finding) {
    this.light([]);
    const shown = JSON.stringify([policies, finding?.policy, finding?.node]);
    if (shown === this.#shown) return;
    this.#shown = shown;
    this.#drawings.clear();
    const figures = policies.map((policy, i) => (!finding || finding.policy === i) && this.#figure(policy, i));
    fill(this.element, figures).hidden = policies.every(({ nodes }) => nodes.length < 2);
    this.#drawings.get(finding?.policy)?.nodes[finding.node].classList.add('failing');
  }

  /** Each state names a policy, its node, and the edge just taken, if any. */
  light(states) {
    this.element.querySelectorAll('.lit').forEach((lit) => lit.classList.remove('lit'));
    for (const { policy, node, from, edge } of states) {
      const drawing = this.#drawings.get(policy);
      drawing?.nodes[node].classList.add('lit');
      drawing?.edges[from]?.[edge]?.classList.add('lit');
    }
  }

  #figure(policy, index) {
    const nodes = policy.nodes.map((node, i) => ({ ...node, initial: i === 0 }));
    const drawing = drawAutomaton(nodes, { role: 'img', 'aria-label': describe(policy) });
    if (drawing) this.#drawings.set(index, drawing);
    return el('figure',
      el('figcaption', 'Policy ', el('code', policy.name),
        policy.actionsDeterministic && el('span.muted', ' with deterministic actions'),
        policy.verdict && el(`span.tag.${policy.verdict}`, policy.verdict)),
      drawing ? drawing.element : [el('p.muted', 'Too large to draw.'), el('pre', describe(policy))]);
  }
}

function describe({ nodes }) {
  const edgesOf = (node) => node.edges.map((edge) => `; on ${edge.label} to ${nodes[edge.target].name}`).join('');
  return nodes.map((node) => `${node.name}: ${node.parts.join(' && ')}${edgesOf(node)}`).join('\n');
}
