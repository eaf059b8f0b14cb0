// The controls that move through a timeline, and their keys.
import { el } from './dom.js';

/** `sink` and `leak`, where they exist, are the columns of the sink and of the first difference. It opens there. */
export function stepper({ columns, sink, leak }, show) {
  const last = columns.length - 1;
  const stepsUpTo = (column) => columns.slice(1, column + 1).reduce((sum, { omitted }) => sum + (omitted || 1), 0);
  let position = leak ?? Math.max(sink, 0);
  const go = (column = position) => {
    position = Math.max(0, Math.min(last, column));
    slider.value = position;
    counter.textContent = `${stepsUpTo(position)} / ${stepsUpTo(last)}`;
    // A button that is really disabled would drop the keyboard's focus.
    backward.forEach((button) => button.setAttribute('aria-disabled', position === 0));
    forward.forEach((button) => button.setAttribute('aria-disabled', position === last));
    show(position);
  };
  const backward = [
    control('first', '⇤', 'First step', 'Home', () => go(0)),
    control('back', '← Back', 'Step back', 'ArrowLeft', () => go(position - 1)),
  ];
  const forward = [
    control('forward', 'Step →', 'Step forward', 'ArrowRight', () => go(position + 1)),
    control('last', '⇥', 'Last step', 'End', () => go(last)),
  ];
  const slider = el('input', { type: 'range', max: last, 'aria-label': 'Step', oninput: () => go(slider.valueAsNumber) });
  const counter = el('span.counter');
  const element = el('div.stepper', backward, forward, slider, counter,
    sink >= 0 && sink !== leak && control('to-sink', 'To the sink', 'Go to the sink', 's', () => go(sink)),
    leak !== undefined && control('to-leak', 'To the leak', 'Go to the first difference', 'd', () => go(leak)));
  return { element, go };
}

function control(name, text, label, key, onclick) {
  const title = `${label} (${key.replace('Arrow', '')})`;
  return el(`button.${name}`, { title, 'aria-label': label, 'aria-keyshortcuts': key, onclick }, text);
}

document.addEventListener('keydown', (event) => {
  const modified = event.ctrlKey || event.metaKey || event.altKey || event.shiftKey;
  const typing = event.target.matches('input, select, textarea:not([readonly])');
  if (modified || typing || event.defaultPrevented) return;
  const button = [...document.querySelectorAll('.stepper button')]
    .find((each) => each.getAttribute('aria-keyshortcuts') === event.key && each.offsetParent);
  if (button) {
    event.preventDefault();
    button.click();
  }
});
