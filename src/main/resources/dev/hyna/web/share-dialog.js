// Shows the link to a piece of work, and copies it where the browser allows.
import { el } from '../report/html/dom.js';
import { linkTo } from './link.js';

export async function share(work) {
  const link = await linkTo(work);
  const field = el('input', { value: link, readonly: true, 'aria-label': 'Link' });
  const note = el('p.muted', { role: 'status' }, 'Copy the link from the field.');
  const dialog = el('dialog.share', { 'aria-label': 'Link to this work', onclose: () => dialog.remove() },
    el('h2', 'Link to this work'),
    el('p', 'The text is in the link itself. It opens wherever ', el('code', 'hyna serve'), ' runs at this address.'),
    field, note, el('button', { onclick: () => dialog.close() }, 'Close'));
  document.body.append(dialog);
  dialog.showModal();
  field.select();
  navigator.clipboard?.writeText(link).then(() => { note.textContent = 'Copied.'; }, () => {});
}
