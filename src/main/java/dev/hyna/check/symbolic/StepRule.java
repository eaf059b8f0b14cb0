package dev.hyna.check.symbolic;

import dev.hyna.program.Step;

/** Some or all of the transitions of one step. */
interface StepRule {
  Step step();

  /** No variable above this level is read or set. */
  int top();

  int after(int worlds);

  /** Those of its transitions that have been translated so far. */
  Relation known();
}
