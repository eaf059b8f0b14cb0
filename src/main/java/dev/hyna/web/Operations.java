package dev.hyna.web;

import dev.hyna.analysis.Comparison;
import dev.hyna.analysis.Frontends;
import dev.hyna.analysis.Input;
import dev.hyna.analysis.Measurement;
import dev.hyna.analysis.Report;
import dev.hyna.check.CheckOptions;
import dev.hyna.check.Scheduling;
import dev.hyna.frontend.LoadOptions;
import dev.hyna.grading.Mark;
import dev.hyna.grading.Solution;
import dev.hyna.policy.Definition;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.policy.Problem;
import dev.hyna.repair.Repair;
import dev.hyna.repair.RepairReport;
import dev.hyna.repair.Repairs;
import dev.hyna.report.html.DiagnosticView;
import dev.hyna.report.html.LeakView;
import dev.hyna.report.html.PolicyView;
import dev.hyna.report.html.ResultView;
import dev.hyna.source.InputException;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.SourceFile;
import dev.hyna.source.SourceReader;
import dev.hyna.source.VerbatimText;
import dev.hyna.work.Budget;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Does what a job asks. Each answer is a view that the page can show as it is. */
final class Operations {
  /** The name that the editor gives to the policy file. */
  private static final String POLICY_FILE = "policy.hna";

  /** What can be said of a text without checking it. After an error there are no policies. */
  record Loaded(List<DiagnosticView> diagnostics, List<PolicyView> policies) {
    static Loaded of(List<SourceDiagnostic> diagnostics, List<PolicyAutomaton> policies) {
      return new Loaded(
          diagnostics.stream().map(DiagnosticView::of).toList(),
          policies.stream().map(policy -> PolicyView.of(policy, null)).toList());
    }
  }

  /** How far a lesson's exercise is solved. */
  record Graded(boolean solved, List<Goal> goals) {
    record Goal(String title, boolean met, String comment) {
      static Goal of(Mark.Score score) {
        boolean met = score.answer().isYes();
        return new Goal(score.criterion().title(), met, met ? "" : score.comment());
      }
    }
  }

  /**
   * The repairs on offer.
   *
   * @param check in their place, where it found no leak
   */
  record Repaired(
      @Nullable ResultView check,
      String summary,
      @Nullable String reason,
      List<Edit> repairs,
      @Nullable Edit release) {
    record Edit(String sentence, String diff, String text) {
      static Edit of(Repair repair) {
        return new Edit(repair.sentence(), repair.diff("program"), repair.after());
      }
    }
  }

  private Operations() {}

  static Record perform(Job job, Budget budget) throws HttpError, IOException {
    return switch (job.operation()) {
      case CHECK ->
          ResultView.of(
              new Input(job.name(), own -> problems(job, own))
                  .check(CheckOptions.DEFAULT, null, budget));
      case COMPARE ->
          LeakView.of(
              Comparison.of(
                  definition -> input(job, definition),
                  Scheduling.UNIFORM,
                  Comparison.USUAL_WORK,
                  budget));
      case MEASURE ->
          LeakView.of(
              Measurement.of(
                  input(job, Definition.PROBABILISTIC), Measurement.Request.USUAL, budget));
      case GRADE -> grade(job, budget);
      case REPAIR -> repair(job, budget);
      case LOAD -> load(job, budget);
      case STEP -> step(job, budget);
    };
  }

  /** The program with a definition in place of its policies. */
  private static Input input(Job job, Definition definition) {
    LoadOptions options = LoadOptions.NONE.requiring(definition);
    return new Input(
        job.name(),
        own -> Frontends.load(SourceReader.of(job.name(), job.text()), options, null, own));
  }

  private static Graded grade(Job job, Budget budget) throws HttpError, IOException {
    SourceFile solution =
        job.exercise() == null ? null : BundledFiles.read().solutionOf(job.exercise());
    if (solution == null) {
      throw new HttpError(400, "There is no such exercise.");
    }
    try {
      Mark mark =
          new Solution(solution, null, Solution.USUAL_POINTS, false, budget)
              .grade(SourceReader.of(job.name(), job.text()), budget);
      return new Graded(
          mark.result() == Mark.Result.PASS, mark.scores().stream().map(Graded.Goal::of).toList());
    } catch (InputException e) {
      throw new HttpError(400, "The program cannot be graded until its errors are mended.");
    }
  }

  private static Repaired repair(Job job, Budget budget) throws HttpError {
    try {
      Repairs repairs =
          Repairs.of(
              new VerbatimText(job.name(), job.text()),
              (file, own) -> problems(job, file, own),
              budget);
      boolean leaks = repairs.report().verdict() == Report.Status.VIOLATED;
      return new Repaired(
          leaks ? null : ResultView.of(repairs.report()),
          RepairReport.summary(repairs),
          repairs.reason(),
          repairs.offered().stream().map(Repaired.Edit::of).toList(),
          repairs.release() == null ? null : Repaired.Edit.of(repairs.release()));
    } catch (InputException e) {
      throw new HttpError(400, "The program cannot be repaired until its errors are mended.");
    }
  }

  private static Loaded load(Job job, Budget budget) {
    try {
      Problem problem = problems(job, budget).get(0);
      return Loaded.of(problem.warnings(), problem.policies());
    } catch (InputException e) {
      return Loaded.of(e.diagnostics(), List.of());
    }
  }

  private static Stepper.Position step(Job job, Budget budget) throws HttpError {
    try {
      return new Stepper(problems(job, budget).get(0)).follow(job, budget);
    } catch (InputException e) {
      throw new HttpError(400, "The program cannot run until its errors are mended.");
    }
  }

  private static List<Problem> problems(Job job, Budget budget) throws InputException {
    return problems(job, SourceReader.of(job.name(), job.text()), budget);
  }

  private static List<Problem> problems(Job job, SourceFile file, Budget budget)
      throws InputException {
    SourceFile policy = job.policy() == null ? null : SourceReader.of(POLICY_FILE, job.policy());
    return Frontends.load(file, new LoadOptions(Map.of(), policy), null, budget);
  }
}
