package dev.hyna.check.warn;

import dev.hyna.check.CheckOptions;
import dev.hyna.check.EngineChoice;
import dev.hyna.check.Outcome;
import dev.hyna.check.Scope;
import dev.hyna.check.Violation;
import dev.hyna.check.WorldSets;
import dev.hyna.check.driver.Checker;
import dev.hyna.check.explicit.ListedSets;
import dev.hyna.check.symbolic.EncodedSets;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.program.Program;
import dev.hyna.work.Budget;
import dev.hyna.work.GaveUp;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;

/**
 * The work that one search may take. Most programs are honest and must not pay for a long search,
 * so a search looks hard only where something cheaper has raised a suspicion.
 */
enum Effort {
  GLANCE(200_000),
  SUSPICION(1_500_000);

  /** Listing worlds is tried first, since it settles a small program at once. */
  private static final long LISTING = 30_000;

  private final long work;

  Effort(long work) {
    this.work = work;
  }

  /**
   * Answers a question about the worlds of a program.
   *
   * @throws GaveUp if no engine does within its work
   */
  <R> R ask(Program program, BiFunction<WorldSets<?>, Program, R> question, Budget budget) {
    List<Supplier<R>> tries = new ArrayList<>();
    tries.add(() -> question.apply(new ListedSets(program, budget.limitedTo(LISTING)), program));
    tries.add(() -> question.apply(new EncodedSets(program, budget.limitedTo(work)), program));
    if (this == SUSPICION) {
      tries.add(() -> question.apply(new ListedSets(program, budget.limitedTo(work / 5)), program));
    }
    return firstAnswer(tries);
  }

  /**
   * Checks a variant of the user's problem.
   *
   * @return its violations, or some of them; none only if it holds
   * @throws GaveUp if no engine decides it within its work
   */
  List<Violation> check(Program program, List<PolicyAutomaton> policies, Budget budget) {
    return check(program, policies, false, budget);
  }

  /** As {@link #check}, but stops at the first violation. */
  boolean holds(Program program, List<PolicyAutomaton> policies, Budget budget) {
    return check(program, policies, true, budget).isEmpty();
  }

  private List<Violation> check(
      Program program, List<PolicyAutomaton> policies, boolean firstOnly, Budget budget) {
    CheckOptions options = new CheckOptions(EngineChoice.AUTO, true, firstOnly, Scope.ALL);
    Outcome outcome = Checker.checkBriefly(program, policies, options, work, budget);
    if (outcome.violations().isEmpty() && !outcome.holds()) {
      throw new GaveUp(GaveUp.Why.WORK, outcome.undecided().get(0).reason());
    }
    return outcome.violations();
  }

  /** The answer of the first try that does not give up. */
  static <R> R firstAnswer(List<Supplier<R>> tries) {
    for (Supplier<R> attempt : tries.subList(0, tries.size() - 1)) {
      try {
        return attempt.get();
      } catch (GaveUp e) {
        if (e.isFinal()) {
          throw e;
        }
      }
    }
    return tries.get(tries.size() - 1).get();
  }
}
