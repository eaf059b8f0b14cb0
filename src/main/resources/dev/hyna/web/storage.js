// Saved work, in the browser's local storage. Version 1 has a key for each draft, so that two tabs
// on different files never overwrite each other:
//
//   hyna.v1.draft:NAME   {"text": "…", "policy": "…" or null}
//   hyna.v1.open, hyna.v1.lesson, hyna.v1.panel, hyna.v1.theme   a string each
//   hyna.v1.solved:LESSON   "yes", once the exercise has been solved

const PREFIX = 'hyna.v1.';
const DRAFT = 'draft:';

/** Storage may be switched off, full or damaged, and the playground must still start. */
function attempt(use, otherwise) {
  try {
    return use();
  } catch {
    return otherwise;
  }
}

export function recall(key) {
  return attempt(() => JSON.parse(localStorage.getItem(PREFIX + key)), null);
}

/** Null forgets. Returns whether it worked. */
export function remember(key, value) {
  return attempt(() => {
    if (value === null) localStorage.removeItem(PREFIX + key);
    else localStorage.setItem(PREFIX + key, JSON.stringify(value));
    return true;
  }, false);
}

export function recallDraft(name) {
  return asWork({ ...recall(DRAFT + name), name });
}

export function rememberDraft(name, work) {
  return remember(DRAFT + name, work && { text: work.text, policy: work.policy });
}

export function draftNames() {
  return attempt(() => Object.keys(localStorage), [])
    .filter((key) => key.startsWith(PREFIX + DRAFT))
    .map((key) => key.slice((PREFIX + DRAFT).length))
    .filter(recallDraft)
    .sort();
}

/** A piece of work is `{name, text, policy}`; anything else gives null. */
export function asWork({ name, text, policy = null }) {
  const valid = [name, text, policy ?? ''].every((member) => typeof member === 'string');
  return valid ? { name, text, policy } : null;
}
