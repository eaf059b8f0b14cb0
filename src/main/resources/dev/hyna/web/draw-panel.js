// Draws the Kripke structure that is in the editor, and writes each change back into its text.
import { drawAutomaton } from '../report/html/automaton.js';
import { el, fill, svg } from '../report/html/dom.js';
import { declarationsForm, worldForm } from './model-forms.js';
import { freshName, readModel, writeModel } from './model.js';

export class DrawPanel {
  title = 'Draw';
  purpose = 'edit the worlds and edges of this structure';
  element = el('div.result.drawing');
  #canvas = el('div.canvas');
  #worldForm = el('fieldset');
  #declarations = el('fieldset');
  #workspace;
  #text;
  #model;
  #selected;

  constructor(workspace) {
    this.#workspace = workspace;
  }

  refresh() {
    const { name, text } = this.#workspace.work;
    if (text === this.#text) return;
    this.#text = text;
    this.#model = name.endsWith('.json') && readModel(text);
    if (this.#model) {
      this.#selected = this.#model.worlds.find((world) => world.name === this.#selected?.name);
      fill(this.element,
        el('p.drawing-tools', el('button.add-world.primary', { onclick: () => this.#addWorld() }, '+ World'),
          el('span.muted', 'Click a world to edit it. Drag from one world to another to add an edge.')),
        this.#canvas, el('div.forms', this.#worldForm, this.#declarations));
      this.#render();
    } else {
      fill(this.element, el('p.hint', 'This text cannot be drawn. It has errors, or a number of more than 53 bits.'));
    }
  }

  #edit = {
    typed: () => {
      this.#write();
      this.#render(document.activeElement.closest('fieldset'));
    },
    reshaped: (focus) => {
      this.#write();
      this.#render();
      this.element.querySelector(focus).focus();
    },
  };

  /** The editor may have moved on since the last refresh, and its text must not be overwritten. */
  #write() {
    if (this.#workspace.work.text !== this.#text) {
      this.refresh();
      return;
    }
    this.#text = writeModel(this.#model);
    this.#workspace.setText(this.#text);
  }

  #addWorld() {
    const { worlds } = this.#model;
    this.#selected = { name: freshName(worlds, 'w'), initial: worlds.length === 0 || undefined, values: new Map(this.#selected?.values) };
    worlds.push(this.#selected);
    this.#edit.reshaped('.add-world');
  }

  /** The form that is being typed in is left alone. */
  #render(kept) {
    const model = this.#model;
    if (!model) return;
    if (!model.worlds.includes(this.#selected)) [this.#selected] = model.worlds;
    if (kept !== this.#worldForm) fill(this.#worldForm, this.#selected && worldForm(model, this.#selected, this.#edit));
    if (kept !== this.#declarations) fill(this.#declarations, declarationsForm(model, this.#edit));
    const drawing = model.worlds.length > 0 && drawAutomaton(model.worlds.map((world) => nodeOf(model, world)), { 'aria-label': 'Worlds' });
    fill(this.#canvas, drawing === null ? el('p.muted', 'Too large to draw.') : drawing.element);
    drawing?.nodes?.forEach((node, i) => this.#enliven(drawing, node, model.worlds[i]));
  }

  #enliven(drawing, node, world) {
    const select = () => {
      this.#selected = world;
      this.#render();
      this.#canvas.querySelector('.lit').focus();
    };
    node.classList.toggle('lit', world === this.#selected);
    node.setAttribute('tabindex', 0);
    node.setAttribute('role', 'button');
    node.addEventListener('keydown', ({ key }) => (key === 'Enter' || key === ' ') && select());
    node.addEventListener('pointerdown', (down) => drag(drawing, node, down, (target) => {
      if (target !== node) {
        this.#model.edges.push({ from: world, to: this.#model.worlds[drawing.nodes.indexOf(target)] });
        this.#write();
      }
      select();
    }));
  }
}

function nodeOf({ variables, worlds, edges }, world) {
  const label = ({ action, output, secretRead }) =>
    [action, output && `${output.channel ?? 'out'} gets ${output.value}`, secretRead && `reads ${secretRead}`].filter(Boolean).join(', ');
  return {
    name: world.name,
    initial: world.initial,
    parts: variables.filter((variable) => world.values.get(variable)).map((variable) => `${variable.name} = ${world.values.get(variable)}`),
    edges: edges.filter((edge) => edge.from === world && edge.to).map((edge) => ({ label: label(edge), target: worlds.indexOf(edge.to) })),
  };
}

/** Stretches a line from the node to the pointer, and reports the node that it is dropped on. */
function drag(drawing, node, down, drop) {
  const at = ({ clientX, clientY }) => new DOMPoint(clientX, clientY).matrixTransform(drawing.element.getScreenCTM().inverse());
  const { x, y } = at(down);
  const line = drawing.element.appendChild(svg('path.rubber'));
  node.setPointerCapture(down.pointerId);
  node.onpointermove = (move) => line.setAttribute('d', `M${x},${y} L${at(move).x},${at(move).y}`);
  node.onpointerup = node.onpointercancel = (up) => {
    line.remove();
    const target = document.elementFromPoint(up.clientX, up.clientY)?.closest('.node');
    if (drawing.nodes.includes(target)) drop(target);
  };
}
