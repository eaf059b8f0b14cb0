package dev.hyna.grading;

import dev.hyna.check.CheckOptions;
import dev.hyna.check.Outcome;
import dev.hyna.check.Warning;
import dev.hyna.check.driver.Checker;
import dev.hyna.policy.Formula;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.policy.Problem;
import dev.hyna.program.Program;
import dev.hyna.program.Variable;
import dev.hyna.source.InputException;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.Span;
import dev.hyna.work.Budget;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A lecturer's program, whose declarations a submission must keep and whose releases it may use.
 */
final class Pin {
  /** A few seconds for each question about the pin, and the same on every machine. */
  private static final long WORK = 30_000_000;

  private static final Set<Warning> STOPS = EnumSet.of(Warning.DEADLOCK, Warning.RUN_ERROR);

  private final Problem problem;
  private final PinnedDeclarations declarations;
  private final Permissions permissions;
  private final List<Habit> habits = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

  /** What the pin is warned of itself; null where it could not be explored in full. */
  private final @Nullable List<SourceDiagnostic> warnings;

  Pin(Problem problem, Budget budget) throws InputException {
    this.problem = problem;
    Set<Variable> watched = Assignment.watched(problem);
    declarations = new PinnedDeclarations(problem.program(), watched);
    permissions = new Permissions(problem);
    Outcome own = check(problem.program(), problem.policies(), budget);
    warnings = own.undecided().isEmpty() ? own.warnings() : null;
    if (warnings == null) {
      notes.add("the pin is too large to tell which nodes a submission must enter");
    }
    for (Habit habit : Habit.values()) {
      Problem asked = habit.problem(problem, permissions);
      Outcome outcome = check(asked.program(), asked.policies(), budget);
      if (outcome.holds()) {
        habits.add(habit);
      } else {
        notes.add(
            (outcome.violations().isEmpty()
                    ? "the pin is too large to tell whether "
                    : "in the pin, ")
                + habit.breach()
                + "; submissions are not held to more");
      }
    }
    if (check(
            Variants.muted(problem.program(), variable -> Assignment.isSeen(variable, watched)),
            problem.policies(),
            budget)
        .holds()) {
      notes.add(
          "a program that shows nothing useful keeps this policy; demand its job with an `exists` formula");
    }
  }

  private static Outcome check(Program program, List<PolicyAutomaton> policies, Budget budget) {
    return Checker.check(program, policies, CheckOptions.DEFAULT, budget.limitedTo(WORK));
  }

  List<String> notes() {
    return notes;
  }

  List<SourceDiagnostic> breaches(Program submission) {
    List<SourceDiagnostic> breaches = new ArrayList<>(declarations.breaches(submission));
    breaches.addAll(permissions.breaches(submission));
    return breaches;
  }

  List<Problem> habits(Problem submission) {
    return habits.stream().map(habit -> habit.problem(submission, permissions)).toList();
  }

  /** Whether the warning shows a submission dodging the policy in a way that the pin does not. */
  boolean objectsTo(SourceDiagnostic warning) {
    if (warnings == null) {
      return false;
    }
    if (warning.code() instanceof Warning code && STOPS.contains(code)) {
      return warnings.stream().noneMatch(own -> own.code() == code);
    }
    return warning.code() == Warning.UNREACHED_NODE
        && warnings.stream()
            .noneMatch(
                own -> own.code() == warning.code() && own.message().equals(warning.message()))
        && !isTrap(warning.span());
  }

  /** A node that demands {@code false} is there to be avoided, even if the pin enters it. */
  private boolean isTrap(@Nullable Span node) {
    return problem.policies().stream()
        .flatMap(policy -> policy.nodes().stream())
        .filter(own -> Objects.equals(own.span(), node))
        .flatMap(own -> own.parts().stream())
        .anyMatch(part -> part.formula().equals(new Formula.Truth(false)));
  }
}
