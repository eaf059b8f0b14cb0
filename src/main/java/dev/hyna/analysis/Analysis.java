package dev.hyna.analysis;

import dev.hyna.check.CheckOptions;
import dev.hyna.check.Outcome;
import dev.hyna.check.Scope;
import dev.hyna.check.Violation;
import dev.hyna.check.driver.Checker;
import dev.hyna.explain.Explainer;
import dev.hyna.frontend.hyn.PolicyReader;
import dev.hyna.policy.Problem;
import dev.hyna.source.InputException;
import dev.hyna.work.Budget;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** Loads, checks and explains one input. */
public final class Analysis {
  /** A front end with its input. */
  public interface Loader {
    List<Problem> load() throws InputException;
  }

  private final Budget budget;
  private final Tally tally;

  private Analysis(String file, Budget budget) {
    this.budget = budget;
    this.tally = new Tally(file);
  }

  /**
   * Never throws: bad input, an exhausted budget and a fault of our own all become a report.
   * Interrupting the calling thread cancels the budget.
   *
   * @param actions the text of {@code --actions}
   */
  public static Report run(
      String file, Loader loader, CheckOptions options, @Nullable String actions, Budget budget) {
    Analysis analysis = new Analysis(file, budget);
    return analysis.await(DeepStack.start(() -> analysis.analyze(loader, options, actions)));
  }

  private Report await(Future<Report> work) {
    boolean interrupted = false;
    try {
      while (true) {
        try {
          return work.get();
        } catch (InterruptedException e) {
          interrupted = true;
          budget.cancel();
        } catch (ExecutionException e) {
          // The worker's stack has unwound by now, so whatever filled the heap is garbage.
          return tally.stoppedBy(Objects.requireNonNullElse(e.getCause(), e), budget);
        }
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private Report analyze(Loader loader, CheckOptions options, @Nullable String actions)
      throws InputException {
    List<Problem> problems = loader.load();
    tally.loaded(problems);
    for (Problem problem : problems) {
      CheckOptions scoped = options;
      if (actions != null) {
        scoped =
            options.withScope(
                Scope.beginningWith(PolicyReader.patterns(actions, problem.program())));
        tally.limitedTo(scoped.scope().history());
      }
      check(problem, scoped);
      if (options.firstOnly() && tally.isViolated()) {
        break;
      }
    }
    return tally.report(budget.elapsed());
  }

  private void check(Problem problem, CheckOptions options) {
    Outcome outcome = Checker.check(problem.program(), problem.policies(), options, budget);
    tally.checked(problem, outcome, options.firstOnly());
    for (Violation violation : outcome.violations()) {
      tally.found(Explainer.explain(problem.program(), violation, options, budget));
      if (options.firstOnly()) {
        return;
      }
    }
    if (outcome.holds()) {
      tally.warn(Explainer.blindSpots(problem, options, budget));
    }
  }
}
