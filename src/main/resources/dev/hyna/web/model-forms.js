// The forms beneath a drawn structure. `edit.typed()` reports a changed field, and
// `edit.reshaped(selector)` a part added or removed, with what should take the focus.
import { el } from '../report/html/dom.js';
import { freshName } from './model.js';

export function worldForm(model, world, edit) {
  const remove = () => {
    model.worlds = model.worlds.filter((other) => other !== world);
    model.edges = model.edges.filter(({ from, to }) => from !== world && to !== world);
    edit.reshaped('.add-world');
  };
  const addEdge = () => {
    model.edges.push({ from: world, to: model.worlds[model.worlds.indexOf(world) + 1] ?? world });
    edit.reshaped('.add-edge');
  };
  const tick = ({ target }) => { world.initial = target.checked || undefined; edit.typed(); };
  const valueField = (variable) => el('label', el('code', `${variable.name} = `), el('input.value', {
    size: 5,
    value: world.values.get(variable),
    placeholder: 'default',
    oninput: ({ target }) => { world.values.set(variable, target.value); edit.typed(); },
  }));
  return [
    el('legend', 'Selected world'),
    el('p', textField(world, 'name', edit), el('label', el('input', { type: 'checkbox', checked: Boolean(world.initial), onchange: tick }), ' initial'),
      model.worlds.length > 1 && el('button.remove-world', { onclick: remove }, 'Remove')),
    el('p', model.variables.map(valueField)),
    model.edges.filter((edge) => edge.from === world).map((edge) => el('p',
      edge.to ? choiceField('to', model.worlds.map((each) => each.name), model.worlds.indexOf(edge.to), (i) => { edge.to = model.worlds[i]; edit.typed(); })
        : `error: ${edge.error}`,
      textField(edge, 'action', edit, 'none'),
      remover(model.edges, edge, 'edge', edit))),
    el('button.add-edge', { onclick: addEdge }, '+ Edge'),
  ];
}

const LEVELS = ['secret', 'public', undefined];

export function declarationsForm(model, edit) {
  const add = () => {
    model.variables.push({ name: freshName(model.variables, 'v'), type: '0..1', level: 'public' });
    edit.reshaped('.add-variable');
  };
  const setPolicy = ({ target }) => { model.others.policy = target.value.trim() ? target.value : undefined; edit.typed(); };
  return [
    el('legend', 'Variables and policy'),
    model.variables.map((variable) => el('p',
      textField(variable, 'name', edit), textField(variable, 'type', edit),
      choiceField('level', LEVELS.map((level) => level ?? 'neither'), LEVELS.indexOf(variable.level), (i) => { variable.level = LEVELS[i]; edit.typed(); }),
      remover(model.variables, variable, 'variable', edit))),
    el('p', el('button.add-variable', { onclick: add }, '+ Variable')),
    el('textarea', { rows: 3, 'aria-label': 'Policy', spellcheck: 'false', placeholder: 'The default policy, or for instance\npolicy { node n : od(l); }', oninput: setPolicy },
      [model.others.policy ?? []].flat().join('\n')),
  ];
}

/** With a placeholder the member is optional, and is dropped when the field is emptied. */
function textField(part, member, edit, placeholder) {
  const oninput = ({ target }) => { part[member] = target.value || (placeholder ? undefined : ''); edit.typed(); };
  return el('label', `${member} `, el(`input.${member}`, { size: 6, value: part[member], placeholder, oninput }));
}

function choiceField(label, options, chosen, choose) {
  return el('label', `${label} `, el('select', { onchange: ({ target }) => choose(target.selectedIndex) },
    options.map((option, i) => el('option', { selected: i === chosen }, option))));
}

function remover(parts, part, noun, edit) {
  const onclick = () => { parts.splice(parts.indexOf(part), 1); edit.reshaped(`.add-${noun}`); };
  return el('button', { title: `Remove this ${noun}`, 'aria-label': `Remove this ${noun}`, onclick }, '×');
}
