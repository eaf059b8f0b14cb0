package dev.hyna.check.symbolic;

import dev.hyna.check.Engine;
import dev.hyna.check.Evidence;
import dev.hyna.check.Question;
import dev.hyna.work.Budget;
import dev.hyna.work.GaveUp;

/** Decides determinisms and the actions rule on a BDD-encoded Kripke structure. */
public final class SymbolicEngine implements Engine {
  @Override
  public void decide(Question question, Budget budget, Evidence evidence) {
    throw new GaveUp(GaveUp.Why.UNSUPPORTED, "there is no symbolic engine");
  }
}
