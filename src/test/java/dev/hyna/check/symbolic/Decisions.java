package dev.hyna.check.symbolic;

import dev.hyna.check.Engine;
import dev.hyna.check.Evidence;
import dev.hyna.check.Outcome;
import dev.hyna.check.Question;
import dev.hyna.check.Scope;
import dev.hyna.check.Violation;
import dev.hyna.check.Warnings;
import dev.hyna.check.reduce.Reduction;
import dev.hyna.policy.Problem;
import dev.hyna.policy.Track;
import dev.hyna.testing.Agreement;
import dev.hyna.testing.NaiveChecker;
import dev.hyna.testing.Questions;
import dev.hyna.work.Budget;
import java.util.List;

/** Runs an engine alone, without reductions or the driver. */
final class Decisions {
  /** Far more than any of the tests' programs needs, so that an engine that spins fails. */
  private static final long WORK = 100_000_000;

  private Decisions() {}

  static Outcome of(Engine engine, Problem problem, Scope scope) {
    Question question = Questions.unreduced(problem, scope, false);
    Evidence evidence = new Evidence(question);
    engine.decide(question, Budget.unlimited().limitedTo(WORK), evidence);
    return new Outcome(
        evidence.violations().stream().filter(Violation::refutes).toList(),
        evidence.undecidedParts(),
        Warnings.of(problem.program(), question, evidence, true),
        evidence.statistics());
  }

  /** The outcome on all histories, after asserting that the naive checker agrees. */
  static Outcome confirmed(Engine engine, Problem problem) {
    Outcome outcome = of(engine, problem, Scope.ALL);
    Agreement.assertAgrees(problem, new NaiveChecker(problem.program()), Scope.ALL, outcome);
    return outcome;
  }

  static Problem reduced(Problem whole) {
    List<Track> tracks =
        whole.policies().stream().flatMap(policy -> policy.tracks().stream()).toList();
    return new Problem(
        Reduction.of(whole.program(), tracks, Budget.unlimited())
            .fusedUpTo(new SymbolicEngine().widestFusedValue(), Budget.unlimited())
            .program(),
        whole.policies(),
        whole.sources(),
        List.of(),
        List.of());
  }
}
