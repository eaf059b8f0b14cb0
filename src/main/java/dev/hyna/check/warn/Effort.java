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
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * The work that one search may take: twice that of the check, within fixed bounds, so that a quick
 * {@code holds} stays quick. Most programs are honest, so a search takes only a glance unless
 * something cheaper has raised a suspicion.
 */
final class Effort {
  /** Listing worlds is tried first, since it settles a small program at once. */
  private static final long LISTING = 30_000;

  /** For the search as a whole, with all its questions. */
  final Budget budget;

  private final long checkWork;
  private final boolean isSuspicious;

  /** For one question. The upper bound of a suspicion leaves room to load the solver. */
  private final long work;

  private Effort(long checkWork, boolean isSuspicious, Budget budget) {
    this.budget = budget;
    this.checkWork = checkWork;
    this.isSuspicious = isSuspicious;
    this.work =
        isSuspicious
            ? twice(checkWork, 1_500_000, 6_000_000)
            : twice(checkWork, 200_000, 2_000_000);
  }

  static Effort glance(long checkWork, Budget budget) {
    return new Effort(checkWork, false, budget.limitedTo(twice(checkWork, 5_000_000, 10_000_000)));
  }

  /** A glance that does not grow with the check. */
  Effort least() {
    return new Effort(0, false, budget);
  }

  Effort suspicious() {
    return new Effort(checkWork, true, budget);
  }

  private static long twice(long work, long least, long most) {
    return Math.max(least, Math.min(2 * work, most));
  }

  /**
   * Answers a question about the worlds of a program.
   *
   * @throws GaveUp if no engine does within its work
   */
  <R> R ask(Program program, Function<WorldSets<?>, R> question) {
    Function<Long, R> listed =
        limit -> question.apply(new ListedSets(program, budget.limitedTo(limit)));
    Supplier<R> encoded = () -> question.apply(new EncodedSets(program, budget.limitedTo(work)));
    return orElse(
        () -> listed.apply(LISTING),
        isSuspicious ? () -> orElse(encoded, () -> listed.apply(work / 5)) : encoded);
  }

  /**
   * Checks a variant of the user's problem.
   *
   * @return its violations, or some of them; none only if it holds
   * @throws GaveUp if no engine decides it within its work
   */
  List<Violation> check(Program program, List<PolicyAutomaton> policies) {
    return check(program, policies, false);
  }

  /** As {@link #check}, but stops at the first violation. */
  boolean holds(Program program, List<PolicyAutomaton> policies) {
    return check(program, policies, true).isEmpty();
  }

  private List<Violation> check(
      Program program, List<PolicyAutomaton> policies, boolean firstOnly) {
    CheckOptions options = new CheckOptions(EngineChoice.AUTO, true, firstOnly, Scope.ALL);
    Outcome outcome = Checker.checkBriefly(program, policies, options, work, budget);
    if (outcome.violations().isEmpty() && !outcome.holds()) {
      throw new GaveUp(GaveUp.Why.WORK, outcome.undecided().get(0).reason());
    }
    return outcome.violations();
  }

  /** The answer of the first try, or if that runs out of work or memory, of the second. */
  static <R> R orElse(Supplier<R> first, Supplier<R> second) {
    try {
      return first.get();
    } catch (GaveUp e) {
      if (e.isFinal()) {
        throw e;
      }
      return second.get();
    }
  }
}
