// Builds the page. Strings become text nodes, so nothing that a user wrote is ever parsed as markup.

/** `el('a.button', {href, onclick}, ...children)`; absent attributes and children are skipped. */
export function el(selector, ...content) {
  return build((tag) => document.createElement(tag), selector, content);
}

export function svg(selector, ...content) {
  return build((tag) => document.createElementNS('http://www.w3.org/2000/svg', tag), selector, content);
}

export function fill(parent, ...children) {
  parent.replaceChildren();
  for (const child of children.flat(Infinity)) {
    if (isPresent(child)) parent.append(child);
  }
  return parent;
}

function build(create, selector, content) {
  const [tag, ...classes] = selector.split('.');
  const element = create(tag);
  const attributes = content[0]?.constructor === Object ? content.shift() : {};
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith('on')) element.addEventListener(name.slice(2), value);
    else if (isPresent(value)) element.setAttribute(name, value === true ? '' : value);
  }
  element.classList.add(...classes);
  return fill(element, content);
}

function isPresent(value) {
  return value !== undefined && value !== null && value !== false;
}

/** The names whose condition holds, as a class attribute. */
export function classes(conditions) {
  return Object.keys(conditions).filter((name) => conditions[name]).join(' ');
}

/** A row of buttons of which one is pressed; `press(i)` marks one without calling back. */
export function choices(selector, label, contents, choose) {
  const press = (index) => buttons.forEach((button, i) => button.setAttribute('aria-pressed', i === index));
  const buttons = contents.map((content, i) =>
    el('button', { onclick: () => { press(i); choose(i); } }, content));
  return { element: el(selector, { role: 'group', 'aria-label': label }, buttons), buttons, press };
}

/** A message in which `backticks` set off code. */
export function prose(text) {
  return text.split(/`([^`]+)`/).map((piece, i) => (i % 2 ? el('code', piece) : piece));
}

/** The same, as the start of a sentence. A name keeps its case, since it begins with a backtick. */
export function capitalized(text) {
  return prose(text.replace(/^[a-z]/, (first) => first.toUpperCase()));
}

export function count(number, noun) {
  return `${number.toLocaleString('en')} ${noun}${number === 1 ? '' : 's'}`;
}

/** Runs have a colour each, and always their name beside it. */
export function runClass(index) {
  return `run${index % 3}`;
}

export function runBadge(name, index) {
  return el(`span.run-badge.${runClass(index)}`, name);
}
