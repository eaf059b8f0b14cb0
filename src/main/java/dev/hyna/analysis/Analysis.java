package dev.hyna.analysis;

import dev.hyna.check.CheckOptions;
import dev.hyna.check.Outcome;
import dev.hyna.check.Scope;
import dev.hyna.check.Violation;
import dev.hyna.check.driver.Checker;
import dev.hyna.check.influence.Independence;
import dev.hyna.check.secrecy.Applicability;
import dev.hyna.check.warn.Inspector;
import dev.hyna.explain.driver.Explainer;
import dev.hyna.frontend.hyn.PolicyReader;
import dev.hyna.policy.Problem;
import dev.hyna.source.InputException;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.work.Budget;
import dev.hyna.work.GaveUp;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** Loads, checks and explains one input. */
final class Analysis {

  private static final long MILLIS_BETWEEN_LOOKS = 100;

  /**
   * How long a check whose budget has ended may take to explain what it has found. A front end gets
   * no such time: it may be waiting for input, or be inside a parser that knows no budget.
   */
  private static final long MILLIS_TO_FINISH = 5000;

  private final Budget budget;
  private final Tally tally;

  private Analysis(String file, Budget budget) {
    this.budget = budget;
    this.tally = new Tally(file);
  }

  static Report run(Input input, CheckOptions options, @Nullable String actions, Budget budget) {
    Analysis analysis = new Analysis(input.name(), budget);
    if (Thread.currentThread().isInterrupted()) {
      budget.cancel();
    }
    return analysis.await(DeepStack.start(() -> analysis.analyze(input, options, actions)));
  }

  private Report await(Future<Report> work) {
    boolean interrupted = false;
    try {
      for (long overdue = 0; ; ) {
        try {
          return work.get(MILLIS_BETWEEN_LOOKS, TimeUnit.MILLISECONDS);
        } catch (ExecutionException e) {
          // The worker's stack has unwound by now, so whatever filled the heap is garbage.
          return tally.stoppedBy(e, budget);
        } catch (InterruptedException e) {
          interrupted = true;
          budget.cancel();
        } catch (OutOfMemoryError e) {
          // The worker is about to meet the same, and to give its memory back.
        } catch (TimeoutException e) {
          GaveUp ended = budget.ended();
          overdue += ended == null ? 0 : MILLIS_BETWEEN_LOOKS;
          if (ended != null
              && overdue > (tally.isLoaded() ? MILLIS_TO_FINISH : MILLIS_BETWEEN_LOOKS)) {
            return tally.stoppedBy(ended, budget);
          }
        }
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private Report analyze(Input input, CheckOptions options, @Nullable String actions)
      throws InputException {
    budget.poll();
    List<Problem> problems = input.loading().load(budget);
    for (Problem problem : problems) {
      requireApplicable(problem);
    }
    tally.loaded(problems);
    budget.poll();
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

  static void requireApplicable(Problem problem) throws InputException {
    List<SourceDiagnostic> misfits = Applicability.errors(problem.program(), problem.policies());
    if (!misfits.isEmpty()) {
      throw new InputException(misfits);
    }
  }

  private void check(Problem problem, CheckOptions options) {
    if (Doubts.isProvedByFlow(problem, options, budget)) {
      tally.checked(
          problem, new Outcome(List.of(), List.of(), List.of(), Independence.STATISTICS), false);
      return;
    }
    Outcome searched = Checker.check(problem.program(), problem.policies(), options, budget);
    // A violation that is taken back has ended the search all the same.
    boolean cutShort = options.firstOnly() && !searched.violations().isEmpty();
    // The last one is the one that a proof rests on.
    Deque<Problem> tried = new ArrayDeque<>(List.of(problem));
    Outcome outcome =
        Doubts.apply(
            problem,
            searched,
            proof -> {
              tried.add(proof);
              return Checker.check(proof.program(), proof.policies(), options, budget);
            });
    tally.checked(problem, outcome, cutShort);
    RaceNote races = new RaceNote(problem, options, budget);
    for (Violation violation : outcome.violations()) {
      tally.found(races.addTo(Explainer.explain(problem.program(), violation, options, budget)));
      if (options.firstOnly()) {
        break;
      }
    }
    tally.inspected(
        outcome, Inspector.inspect(problem, tried.getLast(), outcome, options.scope(), budget));
    // A run that was cut off would pass for one that never finishes.
    if (outcome.holds() && problem.doubt().proofs().isEmpty()) {
      tally.warn(Explainer.blindSpots(problem, options, budget));
    }
  }
}
