package dev.hyna.check.driver;

import dev.hyna.check.CheckOptions;
import dev.hyna.check.EngineChoice;
import dev.hyna.check.Outcome;
import dev.hyna.check.Question;
import dev.hyna.check.Undecided;
import dev.hyna.check.Violation;
import dev.hyna.check.Warnings;
import dev.hyna.kripke.Inputs;
import dev.hyna.policy.ActionPattern;
import dev.hyna.policy.Part;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.program.Program;
import dev.hyna.work.Budget;
import dev.hyna.work.GaveUp;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The entry to checking. */
public final class Checker {
  /** For lifting the runs of a violation that was found just before the budget ended. */
  private static final Duration OVERTIME = Duration.ofSeconds(20);

  private final List<Violation> violations = new ArrayList<>();
  private final List<Undecided> undecided = new ArrayList<>();
  private final Budget budget;

  private Checker(Budget budget) {
    this.budget = budget;
  }

  /** Never throws {@link GaveUp} or runs out of memory: both make the outcome undecided. */
  public static Outcome check(
      Program program, List<PolicyAutomaton> policies, CheckOptions options, Budget budget) {
    return check(program, policies, options, Pacing.USUAL, budget);
  }

  static Outcome check(
      Program program,
      List<PolicyAutomaton> policies,
      CheckOptions options,
      Pacing pacing,
      Budget budget) {
    Question question = new Question(program, policies, options.scope(), options.firstOnly());
    Checker checker = new Checker(budget);
    // Recorded runs are a list of worlds already.
    EngineChoice engine =
        program.form() == Program.Form.RECORDING ? EngineChoice.EXPLICIT : options.engine();
    Attempt main =
        switch (engine) {
          case AUTO -> Portfolio.decide(question, options.reduce(), pacing, budget);
          case EXPLICIT -> Attempt.explicit(question, options.reduce(), Inputs.ALL, budget);
          case SYMBOLIC -> Attempt.symbolic(question, options.reduce(), budget);
        };
    checker.gather(main, Collections.singletonList(null));
    List<PolicyAutomaton> withLogic =
        policies.stream().filter(policy -> policy.parts().anyMatch(Part::needsLogic)).toList();
    if (!withLogic.isEmpty() && !(options.firstOnly() && !checker.violations.isEmpty())) {
      checker.gather(Attempt.logic(question, options.reduce(), budget), withLogic);
    }
    boolean complete =
        main.failure() == null
            && !main.evidence().isEnough()
            && !main.evidence().statistics().isUnsearched();
    if (complete && !main.evidence().wasScopeMatched()) {
      String patterns =
          options.scope().history().stream()
              .map(ActionPattern::toString)
              .collect(Collectors.joining(", "));
      checker.undecided.add(
          new Undecided(
              null, "no run begins with the actions " + patterns + ", so nothing was checked"));
    }
    checker.violations.sort(inReadingOrder(policies));
    return new Outcome(
        List.copyOf(checker.violations),
        checker.undecided.stream().distinct().toList(),
        Warnings.of(program, question, main.evidence(), complete),
        main.evidence().statistics());
  }

  /**
   * Where the attempt stopped early, it leaves the given policies undecided; null stands for all.
   */
  private void gather(Attempt attempt, List<? extends @Nullable PolicyAutomaton> concerned) {
    GaveUp failure = attempt.failure();
    if (failure != null) {
      concerned.forEach(policy -> undecided.add(new Undecided(policy, failure.reason())));
    }
    undecided.addAll(attempt.evidence().undecidedParts());
    for (Violation violation : attempt.refutations()) {
      try {
        violations.add(attempt.reduction().lift(violation, budget.overtime(OVERTIME)));
      } catch (GaveUp e) {
        undecided.add(new Undecided(violation.policy(), e.reason()));
      } catch (OutOfMemoryError e) {
        undecided.add(new Undecided(violation.policy(), budget.outOfMemory().reason()));
      }
    }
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
