package dev.hyna.check.logic;

import dev.hyna.check.Engine;
import dev.hyna.check.Evidence;
import dev.hyna.check.Property;
import dev.hyna.check.Question;
import dev.hyna.check.explicit.ExplicitEngine;
import dev.hyna.work.Budget;

/** Decides the formulas that are no determinism, on listed worlds. */
public final class LogicEngine implements Engine {
  @Override
  public boolean handles(Property property) {
    return property instanceof Property.Logic;
  }

  @Override
  public void decide(Question question, Budget budget, Evidence evidence) {
    ExplicitEngine.onAllWorlds(
        question,
        budget,
        graph -> LogicSearch.decide(question, graph, Tactics.USUAL, budget, evidence));
  }
}
