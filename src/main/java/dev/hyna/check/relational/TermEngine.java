package dev.hyna.check.relational;

import dev.hyna.check.Engine;
import dev.hyna.check.Evidence;
import dev.hyna.check.Property;
import dev.hyna.check.Question;
import dev.hyna.program.Program;
import dev.hyna.work.Budget;

/**
 * Decides properties on terms, where data is too wide for worlds to be listed or held in BDDs.
 * Unlike those engines it may give up however long it runs, as an invariant need not be found.
 */
public final class TermEngine implements Engine {
  private final boolean fuses;

  /** Fusing steps tangles the loops that invariants are found for, and pays only among threads. */
  public TermEngine(Program program) {
    this.fuses = program.threads().size() > 1;
  }

  @Override
  public boolean handles(Property property) {
    return property instanceof Property.Logic logic
        ? QuantifierPrefix.of(logic.part().formula()) != null
        : Engine.super.handles(property);
  }

  @Override
  public int widestFusedValue() {
    return fuses ? Integer.MAX_VALUE : 0;
  }

  @Override
  public void decide(Question question, Budget budget, Evidence evidence) {

    new IterativeDeepening(question, budget, evidence).run();
  }
}
