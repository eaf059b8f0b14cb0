// The buttons above the editor: a policy file, saving to disk, and throwing a draft away.
import { el, fill } from '../report/html/dom.js';

const NEW_POLICY = `// This file replaces the policies in the program.
policy {
  node main : od(out);
}
`;

export function fileTools(host, workspace, openFirstSample) {
  const togglePolicy = () => {
    const { policy } = workspace.work;
    if (policy === null) workspace.setPolicy(NEW_POLICY);
    else if (policy === NEW_POLICY || confirm('Remove the policy file?')) workspace.setPolicy(null);
  };
  const save = () => {
    const { name, text, policy } = workspace.work;
    download(name, text);
    if (policy !== null) download(name.replace(/\.\w+$/, '.hna'), policy);
  };
  const discard = () => {
    const question = workspace.original ? 'Throw away your changes to this file?' : 'Delete this file from the browser?';
    if (confirm(question) && !workspace.discard()) openFirstSample();
  };
  const policyButton = el('button.policy-file', { onclick: togglePolicy });
  const discardButton = el('button.discard', { onclick: discard });
  fill(host, policyButton, el('button.save', { title: 'Save to disk', onclick: save }, 'Save'), discardButton);
  workspace.addEventListener('change', () => {
    fill(policyButton, workspace.work.policy === null ? '+ Policy file' : '− Policy file');
    fill(discardButton, workspace.original ? 'Reset' : 'Delete').disabled = !workspace.edited;
  });
}

function download(name, text) {
  const href = URL.createObjectURL(new Blob([text]));
  el('a', { href, download: name }).click();
  URL.revokeObjectURL(href);
}
