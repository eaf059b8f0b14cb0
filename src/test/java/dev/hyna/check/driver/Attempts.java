package dev.hyna.check.driver;

import dev.hyna.check.CheckOptions;
import dev.hyna.check.Engine;
import dev.hyna.check.EngineChoice;
import dev.hyna.check.Question;
import dev.hyna.check.Scope;
import dev.hyna.check.Violation;
import dev.hyna.check.reduce.Reduction;
import dev.hyna.policy.Problem;
import dev.hyna.work.Budget;
import java.util.List;

/** Runs one engine alone. */
final class Attempts {
  private Attempts() {}

  static Attempt of(Engine engine, Problem problem, boolean reduce, Budget budget) {
    Question question =
        new Question(
            problem.program(),
            problem.policies(),
            new CheckOptions(EngineChoice.AUTO, reduce, false, Scope.ALL));
    EngineRace race = new EngineRace(question, EngineRace.Entry.NO_LIMIT, budget);
    race.enter(
        new EngineRace.Entry(engine, 1),
        reduce
            ? Reduction.of(problem.program(), question.tracks(), budget)
            : Reduction.none(problem.program()));
    return race.run(false).get(0);
  }

  static List<Violation> refutations(Attempt attempt) {
    return attempt.evidence().violations().stream().filter(Violation::refutes).toList();
  }
}
