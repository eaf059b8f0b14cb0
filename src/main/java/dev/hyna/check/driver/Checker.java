package dev.hyna.check.driver;

import dev.hyna.check.CheckOptions;
import dev.hyna.check.Outcome;
import dev.hyna.check.Question;
import dev.hyna.check.Undecided;
import dev.hyna.check.Violation;
import dev.hyna.check.Warnings;
import dev.hyna.policy.ActionPattern;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.program.Program;
import dev.hyna.work.Budget;
import dev.hyna.work.GaveUp;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The entry to checking. */
public final class Checker {
  /** For lifting the runs of a violation that was found just before the budget ended. */
  private static final Duration OVERTIME = Duration.ofSeconds(20);

  private Checker() {}

  /** Never throws {@link GaveUp} or runs out of memory: both make the outcome undecided. */
  public static Outcome check(
      Program program, List<PolicyAutomaton> policies, CheckOptions options, Budget budget) {
    return check(program, policies, options, Pacing.USUAL, budget);
  }

  /** A check on so much work, in which every engine gets its turn early. */
  public static Outcome checkBriefly(
      Program program,
      List<PolicyAutomaton> policies,
      CheckOptions options,
      long work,
      Budget budget) {
    // Merely to start the term engine takes longer than a very brief check may.
    Pacing pacing = new Pacing(work / 16, work / 4, work / 16, work >= 1_000_000);
    return check(program, policies, options, pacing, budget.limitedTo(work));
  }

  static Outcome check(
      Program program,
      List<PolicyAutomaton> policies,
      CheckOptions options,
      Pacing pacing,
      Budget budget) {
    Question question = new Question(program, policies, options);
    Portfolio portfolio = new Portfolio(question, pacing, budget);
    portfolio.run();
    List<Undecided> undecided = new ArrayList<>(portfolio.undecided());
    List<Violation> violations = new ArrayList<>();
    for (Portfolio.Found found : portfolio.found()) {
      Violation violation = found.violation();
      try {
        if (violation.refutes()) {
          violations.add(found.attempt().reduction().lift(violation, budget.overtime(OVERTIME)));
        }
      } catch (GaveUp e) {
        undecided.add(new Undecided(violation.policy(), e.reason()));
      } catch (OutOfMemoryError e) {
        undecided.add(new Undecided(violation.policy(), budget.outOfMemory().reason()));
      }
    }
    Attempt main = portfolio.search();
    boolean complete = main.failure() == null && !main.evidence().isEnough();
    if (complete && !main.evidence().wasScopeMatched()) {
      String patterns =
          options.scope().history().stream()
              .map(ActionPattern::toString)
              .collect(Collectors.joining(", "));
      undecided.add(
          new Undecided(
              null, "no run begins with the actions " + patterns + ", so nothing was checked"));
    }
    violations.sort(inReadingOrder(policies));
    return new Outcome(
        List.copyOf(violations),
        undecided.stream().distinct().toList(),
        Stream.concat(
                Warnings.of(program, question, main.evidence(), complete).stream(),
                portfolio.warnings().stream())
            .toList(),
        portfolio.statistics());
  }

  /**
   * The same order from every engine: by policy, then shortest history first, then as the policy is
   * written.
   */
  private static Comparator<Violation> inReadingOrder(List<PolicyAutomaton> policies) {
    return Comparator.<Violation>comparingInt(violation -> policies.indexOf(violation.policy()))
        .thenComparingInt(violation -> violation.history().size())
        .thenComparingInt(violation -> violation.node().index())
        .thenComparingInt(
            violation ->
                violation.part() == null
                    ? Integer.MAX_VALUE
                    : violation.node().parts().indexOf(violation.part()));
  }
}
