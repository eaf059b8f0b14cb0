package dev.hyna.web;

import dev.hyna.analysis.Frontends;
import dev.hyna.analysis.Input;
import dev.hyna.check.CheckOptions;
import dev.hyna.frontend.LoadOptions;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.policy.Problem;
import dev.hyna.report.html.DiagnosticView;
import dev.hyna.report.html.PolicyView;
import dev.hyna.report.html.ResultView;
import dev.hyna.source.InputException;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.SourceFile;
import dev.hyna.source.SourceReader;
import dev.hyna.work.Budget;
import java.util.List;
import java.util.Map;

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

  private Operations() {}

  static Record perform(Job job, Budget budget) throws HttpError {
    return switch (job.operation()) {
      case CHECK ->
          ResultView.of(
              new Input(job.name(), own -> problems(job, own))
                  .check(CheckOptions.DEFAULT, null, budget));
      case LOAD -> load(job, budget);
      case STEP -> step(job, budget);
    };
  }

  private static Loaded load(Job job, Budget budget) {
    try {
      Problem problem = problems(job, budget).get(0);
      return Loaded.of(problem.warnings(), problem.policies());
    } catch (InputException e) {
      return Loaded.of(e.diagnostics(), List.of());
    }
  }

  private static Scheduler.Position step(Job job, Budget budget) throws HttpError {
    try {
      return new Scheduler(problems(job, budget).get(0)).follow(job.schedule(), budget);
    } catch (InputException e) {
      throw new HttpError(400, "The program cannot run until its errors are mended.");
    }
  }

  /** Just one, since only RIFL gives several. */
  private static List<Problem> problems(Job job, Budget budget) throws InputException {
    SourceFile policy = job.policy() == null ? null : SourceReader.of(POLICY_FILE, job.policy());
    return Frontends.load(
        SourceReader.of(job.name(), job.text()), new LoadOptions(Map.of(), policy), null, budget);
  }
}
