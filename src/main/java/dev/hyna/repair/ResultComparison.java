package dev.hyna.repair;

import dev.hyna.behaviour.Answer;
import dev.hyna.behaviour.Behaviours;
import dev.hyna.policy.Problem;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.Variable;
import dev.hyna.work.Budget;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Asks whether an edited program still does the job of the original: it can finish wherever the
 * original can, and gives only results that the original can. A result is the outputs, the released
 * values, and the last value of every global that is not wiped.
 */
final class ResultComparison {
  /** Enough to compare small programs, and to tell most others apart if they differ. */
  private static final long WORK_OF_A_GLANCE = 250_000;

  private final Problem original;
  private final Problem edited;
  private final List<Edit> edits;
  private final Budget budget;

  ResultComparison(Problem original, Problem edited, List<Edit> edits, Budget budget) {
    this.original = original;
    this.edited = edited;
    this.edits = edits;
    this.budget = budget;
  }

  Answer atAGlance() {
    return results(budget.limitedTo(WORK_OF_A_GLANCE));
  }

  /**
   * Where the data is too wide for a quick comparison, most edits have a cheaper proof. One that
   * only takes schedules away gives no new result, so it is left to show that the program can still
   * finish, and for that the data that steers nothing can be left out.
   */
  Answer decide() {
    Answer answer = atAGlance();
    if (answer.kind() != Answer.Kind.UNKNOWN) {
      return answer;
    }
    if (edits.stream().allMatch(edit -> edit.keeps() == Edit.Keeps.ALL_RUNS)) {
      return new Answer(Answer.Kind.YES, "");
    }
    if (gap().isEmpty() && edits.stream().noneMatch(edit -> edit.keeps() == Edit.Keeps.NOTHING)) {
      Set<String> steering = ComparedForm.steering(List.of(original.program(), edited.program()));
      return compare(copy -> copy.controlOnly(steering), variable -> false, budget);
    }
    return results(budget);
  }

  /** Why the front end gave only some of a program's runs, if it did. */
  private List<String> gap() {
    return Stream.of(original, edited)
        .map(problem -> problem.doubt().aboutProof())
        .filter(Objects::nonNull)
        .toList();
  }

  private Answer results(Budget part) {
    Set<String> wiped = new HashSet<>();
    edits.forEach(edit -> wiped.addAll(edit.wiped()));
    Answer answer =
        compare(ComparedForm::withReleasesAsOutputs, it -> !wiped.contains(it.name()), part);
    return answer.isYes() && !gap().isEmpty()
        ? new Answer(Answer.Kind.UNKNOWN, gap().get(0))
        : answer;
  }

  private Answer compare(
      Function<ComparedForm, Program> form, Predicate<Variable> compared, Budget part) {
    // A program that never ends is compared where its input runs out, so it needs some input.
    boolean paced =
        original.program().steps().stream().noneMatch(ResultComparison::takesInput)
            && Behaviours.isEndless(original.program());
    return Behaviours.refines(
        form.apply(new ComparedForm(original.program(), paced)),
        form.apply(new ComparedForm(edited.program(), paced)),
        compared,
        part);
  }

  private static boolean takesInput(Step step) {
    return step.readsSecret() || (step.input() != null && step.acts());
  }
}
