package dev.hyna.check.driver;

import dev.hyna.check.CheckOptions;
import dev.hyna.check.EngineChoice;
import dev.hyna.check.Evidence;
import dev.hyna.check.Outcome;
import dev.hyna.check.Question;
import dev.hyna.check.Violation;
import dev.hyna.check.Warnings;
import dev.hyna.check.explicit.ExplicitEngine;
import dev.hyna.check.logic.LogicEngine;
import dev.hyna.check.symbolic.SymbolicEngine;
import dev.hyna.kripke.Symmetry;
import dev.hyna.kripke.WorldGraph;
import dev.hyna.policy.Policy;
import dev.hyna.program.Program;
import dev.hyna.work.Budget;
import dev.hyna.work.GaveUp;
import java.util.List;

/** The entry to checking. */
public final class Checker {
  private Checker() {}

  /** Never throws {@link GaveUp} or runs out of memory: both make the outcome undecided. */
  public static Outcome check(
      Program program, List<Policy> policies, CheckOptions options, Budget budget) {
    Question question = new Question(program, policies, options.scope(), options.firstOnly());
    Evidence evidence = new Evidence(question);
    boolean complete = false;
    try {
      (options.engine() == EngineChoice.SYMBOLIC
              ? new SymbolicEngine()
              : new ExplicitEngine(Symmetry.none()))
          .decide(question, budget, evidence);
      complete = !evidence.isEnough();
      if (complete
          && policies.stream()
              .flatMap(p -> p.nodes().stream())
              .flatMap(n -> n.parts().stream())
              .anyMatch(p -> p.determinism() == null && !p.isTrivial())) {
        LogicEngine.decide(question, WorldGraph.explore(program, budget), budget, evidence);
      }
    } catch (GaveUp e) {
      evidence.undecided(null, e.reason());
    } catch (OutOfMemoryError e) {
      evidence.undecided(null, budget.outOfMemory().reason());
    }
    return new Outcome(
        evidence.violations().stream().filter(Violation::refutes).toList(),
        evidence.undecidedParts(),
        Warnings.of(program, question, evidence, complete),
        evidence.statistics());
  }
}
