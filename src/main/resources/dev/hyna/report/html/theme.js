// Switches between light and dark. Until it is used, the system decides.
import { el } from './dom.js';

export function themeButton(remember = () => {}) {
  const onclick = () => {
    const root = document.documentElement;
    const dark = root.dataset.theme ? root.dataset.theme === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches;
    root.dataset.theme = dark ? 'light' : 'dark';
    remember(root.dataset.theme);
  };
  return el('button.theme', { title: 'Light or dark', 'aria-label': 'Light or dark', onclick }, '◐');
}
