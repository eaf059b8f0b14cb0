package dev.hyna.check.logic;

import dev.hyna.check.Evidence;
import dev.hyna.check.Question;
import dev.hyna.kripke.WorldGraph;
import dev.hyna.work.Budget;

/** Decides the parts that are no determinism. */
public final class LogicEngine {
  private LogicEngine() {}

  /**
   * Reports to {@link Evidence#violated} and {@link Evidence#undecided}; all else is the other
   * engines' to note.
   */
  public static void decide(Question question, WorldGraph graph, Budget budget, Evidence evidence) {
    evidence.undecided(null, "only determinisms are decided");
  }
}
