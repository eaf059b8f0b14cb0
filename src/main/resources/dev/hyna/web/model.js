// A Kripke structure, read from its JSON file and written back. Parts refer to each other as objects,
// so that renaming one is an assignment. Members that the drawing does not edit pass through.

/**
 * Gives `{variables, worlds, edges, others}`. A world's values map variables to text as it is typed.
 * Null where the text is no structure, or where writing it back would lose something.
 */
export function readModel(text) {
  try {
    const { variables = {}, worlds, edges = [], ...others } = JSON.parse(text, exactly);
    const model = { others, variables: named(variables), worlds: named(worlds) };
    for (const world of model.worlds) {
      world.values = new Map(Object.entries(world.values ?? {}).map(([name, value]) =>
        [find(model.variables, name), typeof value === 'string' ? value : JSON.stringify(value)]));
    }
    model.edges = edges.map((edge) => ({ ...edge, from: find(model.worlds, edge.from), to: edge.to && find(model.worlds, edge.to) }));
    return model;
  } catch {
    return null;
  }
}

function exactly(_, value) {
  if (typeof value === 'number' && !Number.isSafeInteger(value)) throw new RangeError('would be rounded');
  return value;
}

function named(members) {
  return Object.entries(members).map(([name, member]) => ({ ...member, name }));
}

function find(parts, name) {
  const found = parts.find((part) => part.name === name);
  if (!found) throw new ReferenceError(name);
  return found;
}

/** A line for each variable, world and edge, so that a step of a run lights one line. */
export function writeModel({ variables, worlds, edges, others: { version, policy, ...others } }) {
  const block = (name, [open, close], lines) => `"${name}": ${open}${lines.map((line) => `\n    ${line}`).join(',')}\n  ${close}`;
  const world = ({ name, values, ...rest }) => {
    const given = variables.filter((variable) => values.get(variable)).map((variable) => `${JSON.stringify(variable.name)}: ${literal(values.get(variable))}`);
    return `${JSON.stringify(name)}: {${[...members(rest), `"values": {${given.join(', ')}}`].join(', ')}}`;
  };
  return `{\n  ${[
    ...members({ version, ...others }),
    block('variables', '{}', variables.map(({ name, ...rest }) => `${JSON.stringify(name)}: {${members(rest).join(', ')}}`)),
    block('worlds', '{}', worlds.map(world)),
    block('edges', '[]', edges.map((edge) => `{${members({ ...edge, from: edge.from.name, to: edge.to?.name }).join(', ')}}`)),
    ...members({ policy }),
  ].join(',\n  ')}\n}\n`;
}

function members(object) {
  return Object.entries(object).filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${JSON.stringify(name)}: ${JSON.stringify(value)}`);
}

/** Numbers, truth values and arrays are written as typed; anything else is an enum's literal. */
function literal(text) {
  try {
    JSON.parse(text);
    return text.trim();
  } catch {
    return JSON.stringify(text.trim());
  }
}

export function freshName(parts, stem) {
  let n = 0;
  while (parts.some((part) => part.name === stem + n)) n++;
  return stem + n;
}
