package dev.hyna.grading;

import dev.hyna.analysis.Report;
import dev.hyna.frontend.hyn.Mentions;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.policy.Problem;
import dev.hyna.policy.Track;
import dev.hyna.program.Cell;
import dev.hyna.program.Effect;
import dev.hyna.program.Effects;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.Variable;
import dev.hyna.source.InputException;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.SourceFile;
import dev.hyna.work.Budget;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Holds submissions against a lecturer's policy and pin. Their own policies and comments count for
 * nothing.
 */
public final class Assignment implements Standard {
  private static final SourceDiagnostic DOES_NOTHING =
      SourceDiagnostic.error(
          GradingError.FORBIDDEN, "the program does nothing that could be seen", null);

  private final Submissions submissions;
  private final @Nullable Pin pin;

  /** With no policy file, the pin's policies are the assignment's. */
  public Assignment(@Nullable SourceFile policy, @Nullable SourceFile pinFile, Budget budget)
      throws InputException {
    if (policy != null) {
      // Otherwise a slip in the lecturer's file would be blamed on every student.
      Mentions.in(policy.all());
    }
    Submissions given = new Submissions(policy, true);
    if (pinFile == null) {
      submissions = given;
      pin = null;
    } else {
      List<Problem> pinned = given.load(pinFile, budget);
      if (pinned.size() > 1) {
        throw new InputException(
            SourceDiagnostic.error(GradingError.BAD_PIN, "a pin cannot have levels", null)
                .withHelp("grade with --solution"));
      }
      submissions = given.orPoliciesOf(pinned.get(0));
      pin = new Pin(submissions.load(pinFile, budget).get(0), budget);
    }
  }

  /** Clauses that tell the lecturer which ways to cheat stay open. */
  public List<String> notes() {
    return pin != null
        ? pin.notes()
        : List.of(
            "nothing is pinned, so a submission may relabel a secret or add a release; see --solution");
  }

  @Override
  public List<Problem> load(SourceFile file, Budget budget) throws InputException {
    List<Problem> observers = submissions.load(file, budget);
    if (pin == null) {
      if (observers.stream().allMatch(Assignment::doesNothing)) {
        throw new InputException(DOES_NOTHING);
      }
      return observers;
    }
    if (observers.size() > 1) {
      throw new InputException(
          SourceDiagnostic.error(GradingError.PINNED, "the assignment has no levels", null));
    }
    Problem problem = observers.get(0);
    Program program = problem.program();
    if (submissions.policy() == null) {
      problem =
          new Problem(
              program,
              List.of(PolicyAutomaton.defaultFor(program)),
              problem.sources(),
              problem.warnings(),
              problem.assumptions(),
              problem.doubt());
    }
    List<SourceDiagnostic> breaches = new ArrayList<>(pin.breaches(program));
    if (doesNothing(problem)) {
      breaches.add(DOES_NOTHING);
    }
    if (!breaches.isEmpty()) {
      throw new InputException(breaches);
    }
    List<Problem> problems = new ArrayList<>(List.of(problem));
    problems.addAll(pin.habits(problem));
    return problems;
  }

  private static boolean doesNothing(Problem problem) {
    Set<Variable> watched = watched(problem);
    List<Effect> effects = new ArrayList<>();
    problem.program().steps().forEach(step -> Effects.walk(step.effects(), effects::add));
    return problem.program().steps().stream().noneMatch(Step::acts)
        && effects.stream()
            .noneMatch(effect -> Variants.shows(effect, variable -> isSeen(variable, watched)));
  }

  /** The variables that the policies read. */
  static Set<Variable> watched(Problem problem) {
    return problem.policies().stream()
        .flatMap(policy -> policy.tracks().stream())
        .flatMap(
            track -> track instanceof Track.Cells cells ? cells.cells().stream() : Stream.empty())
        .map(Cell::variable)
        .collect(Collectors.toSet());
  }

  static boolean isSeen(Variable variable, Set<Variable> watched) {
    return variable.level() == Variable.Level.PUBLIC
        || (variable.level() == Variable.Level.NEITHER && watched.contains(variable));
  }

  @Override
  public Mark mark(@Nullable SourceFile file, Report report) {
    List<String> reasons = Reasons.of(report);
    boolean rejected =
        report.diagnostics().stream().anyMatch(one -> one.code() instanceof GradingError)
            || (!report.findings().isEmpty()
                && report.findings().stream()
                    .allMatch(finding -> Habit.of(finding.violation().policy()) != null));
    for (SourceDiagnostic warning : report.diagnostics()) {
      if (pin != null && report.verdict() == Report.Status.HOLDS && pin.objectsTo(warning)) {
        reasons.add(Reasons.at(warning.span(), report) + warning.message());
        rejected = true;
      }
    }
    if (report.verdict() != Report.Status.HOLDS && reasons.isEmpty()) {
      reasons.add("the policy was not proved");
    }
    return Mark.of(report, rejected ? "rejected" : report.verdict().word(), reasons);
  }
}
