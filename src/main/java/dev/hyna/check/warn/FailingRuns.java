package dev.hyna.check.warn;

import dev.hyna.check.Warnings;
import dev.hyna.check.WorldSets;
import dev.hyna.kripke.Execution;
import dev.hyna.kripke.Move;
import dev.hyna.kripke.Run;
import dev.hyna.kripke.Transition;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.Span;
import dev.hyna.work.Budget;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** Searches for run errors, and words each with a shortest run that ends in it. */
final class FailingRuns {
  private static final int TRIAL_STEPS = 2_000;
  private static final int LONG_TRIAL_STEPS = 100_000;

  private final Effort effort;
  private final Budget budget;
  private final ControlSlice slice;
  private final BiConsumer<SourceDiagnostic, Execution> listener;

  /** For each place that was seen to fail, the length of the best run. */
  private final Map<Span, Integer> found = new HashMap<>();

  /**
   * The listener hears of each run that is no longer than the one before, also if the search gives
   * up.
   */
  FailingRuns(Program program, Effort effort, BiConsumer<SourceDiagnostic, Execution> listener) {
    this.listener = listener;
    this.effort = effort;
    this.budget = effort.budget;
    this.slice = new ControlSlice(program, budget);
  }

  /**
   * @param isKnown whether a run error is known to exist
   */
  void search(boolean isKnown) {
    RandomRuns trials = new RandomRuns(slice.program);
    trials.until(TRIAL_STEPS, budget, this::note);
    boolean exists =
        isKnown
            || !found.isEmpty()
            || Effort.orElse(
                () ->
                    slice.askReduced(effort, (worlds, program, lift) -> !worlds.errors().isEmpty()),
                this::askEngines);
    if (exists) {
      Effort.orElse(
          () ->
              Effort.orElse(
                  () -> slice.ask(effort.suspicious(), this::findShortest),
                  () -> slice.askReduced(effort.suspicious(), this::findShortest)),
          () -> {
            if (found.isEmpty()) {
              trials.until(LONG_TRIAL_STEPS, budget, trial -> note(trial) || !found.isEmpty());
            }
            return askEngines();
          });
    }
  }

  private boolean findShortest(
      WorldSets<?> worlds, Program program, Function<Run, Execution> lift) {
    for (Span span :
        program.steps().stream()
            .filter(Step::canFail)
            .map(step -> step.origin().span())
            .distinct()
            .toList()) {
      Run run = worlds.shortestFailure(step -> step.origin().span().equals(span));
      if (run != null) {
        note(lift.apply(run));
      }
    }
    return true;
  }

  /** Finds some run for each place that can fail, and tells whether there is any. */
  private boolean askEngines() {
    while (true) {
      Execution run =
          FailureAsLeak.find(
              slice.program,
              step -> !found.containsKey(step.origin().span()),
              error -> true,
              effort);
      if (run == null) {
        return !found.isEmpty();
      }
      note(slice.lift(run.run()));
    }
  }

  private boolean note(RandomRuns.Trial trial) {
    for (Transition failure : trial.failures()) {
      Stream<Transition> before =
          trial.run().transitions().stream()
              .takeWhile(taken -> !taken.before().equals(failure.before()));
      List<Move> moves = Stream.concat(before, Stream.of(failure)).map(Transition::move).toList();
      budget.spend(moves.size());
      note(slice.lift(new Run(trial.run().initial(), moves)));
    }
    return false;
  }

  private void note(Execution run) {
    int length = run.transitions().size();
    Transition last = run.transitions().get(length - 1);
    Span span = last.step().origin().span();
    if (found.merge(span, length, Math::min) == length) {
      listener.accept(Warnings.runError(span, Objects.requireNonNull(last.error())), run);
    }
  }
}
