// What the server can be asked about a program, and how each answer is shown.
import { showLeak } from '../report/html/leak.js';
import { showResult } from '../report/html/result.js';
import { showRepairs } from './repairs.js';

/** `apply` puts a repaired text into the editor. */
export function questions(apply) {
  return [
    { title: 'Check', operation: 'check', purpose: 'find a leak, or prove that no secret, input or schedule gives one', show: showResult },
    { title: 'Compare', operation: 'compare', purpose: 'see what each textbook definition of security says', show: showLeak },
    { title: 'Measure', operation: 'measure', purpose: 'see how many bits leak, and what the observer learns', show: showLeak },
    { title: 'Repair', operation: 'repair', purpose: 'look for small edits that stop the leak', show: (...args) => showRepairs(...args, apply) },
  ];
}
