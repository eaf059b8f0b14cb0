package dev.hyna.check.logic;

import dev.hyna.check.CheckOptions;
import dev.hyna.check.EngineChoice;
import dev.hyna.check.Evidence;
import dev.hyna.check.Outcome;
import dev.hyna.check.Question;
import dev.hyna.check.Scope;
import dev.hyna.check.Undecided;
import dev.hyna.check.Violation;
import dev.hyna.kripke.Execution;
import dev.hyna.kripke.Interpreter;
import dev.hyna.kripke.WorldGraph;
import dev.hyna.policy.Problem;
import dev.hyna.testing.Programs;
import dev.hyna.testing.Questions;
import dev.hyna.work.Budget;
import dev.hyna.work.GaveUp;
import java.util.List;
import java.util.Objects;

/** Ways to check a program in these tests. */
final class Checks {
  /** A squeeze that soon gives up. */
  static final long SHORT_SQUEEZE = 400_000;

  record Result(List<Violation> violations, List<Undecided> undecided) {
    String verdict() {
      return !violations.isEmpty() ? "violated" : undecided.isEmpty() ? "holds" : "unknown";
    }
  }

  private Checks() {}

  static Result throughChecker(Problem problem, boolean reduce) {
    Outcome outcome =
        Programs.check(problem, new CheckOptions(EngineChoice.AUTO, reduce, false, Scope.ALL));
    return new Result(outcome.violations(), outcome.undecided());
  }

  /** The logic engine alone, on the whole program. */
  static Result alone(Problem problem, Tactics tactics) {
    return alone(problem, tactics, Scope.ALL, false, Budget.unlimited());
  }

  static Result alone(
      Problem problem, Tactics tactics, Scope scope, boolean firstOnly, Budget budget) {
    Question question = Questions.unreduced(problem, scope, firstOnly);
    Evidence evidence = new Evidence(question);
    try {
      LogicSearch.decide(
          question, WorldGraph.explore(problem.program(), budget), tactics, budget, evidence);
    } catch (GaveUp ended) {
      evidence.undecided(null, ended.reason());
    }
    return new Result(evidence.violations(), evidence.undecidedParts());
  }

  static List<Execution> replayed(Problem problem, Violation violation) {
    return violation.runs().stream()
        .map(
            witness ->
                Objects.requireNonNull(
                    new Interpreter(problem.program()).replay(witness.run()), "a run that replays"))
        .toList();
  }

  static boolean rechecks(Problem problem, Violation violation) {
    return Recheck.confirms(
        problem.program(), violation, replayed(problem, violation), Budget.unlimited());
  }

  static Violation.FalseFormula reason(Violation violation) {
    return (Violation.FalseFormula) violation.reason();
  }
}
