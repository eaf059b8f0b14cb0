package dev.hyna.check.warn;

import dev.hyna.check.Warnings;
import dev.hyna.check.reduce.Reduction;
import dev.hyna.kripke.Execution;
import dev.hyna.kripke.Move;
import dev.hyna.kripke.Run;
import dev.hyna.kripke.Transition;
import dev.hyna.kripke.World;
import dev.hyna.program.Program;
import dev.hyna.program.RunError;
import dev.hyna.program.Step;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.Span;
import dev.hyna.work.Budget;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** Searches for run errors, and words each with a shortest run that ends in it. */
final class FailingRuns {
  private static final int TRIAL_STEPS = 2_000;

  private final Program whole;
  private final Budget budget;
  private final ControlSlice slice;
  private final Map<Span, Run> found = new LinkedHashMap<>();

  FailingRuns(Program program, Budget budget) {
    this.whole = program;
    this.budget = budget;
    this.slice = new ControlSlice(program, budget);
  }

  /**
   * Each search leaves runs that are no longer than those of the one before, so {@link #warnings}
   * is of use also where this gives up.
   *
   * @param isKnown whether a run error is known to exist
   */
  void search(boolean isKnown) {
    new RandomRuns(slice.program).until(TRIAL_STEPS, budget, this::note);
    if (!isKnown && found.isEmpty()) {
      Program reduced = Reduction.of(slice.program, List.of(), budget).program();
      if (Effort.GLANCE.ask(reduced, (worlds, program) -> worlds.errors().isEmpty(), budget)) {
        return;
      }
    }
    // Only the slice has the same steps as the program, so only its shortest runs are shortest.
    Effort.firstAnswer(
        List.<Supplier<Boolean>>of(
            () -> findAll(slice.program, UnaryOperator.identity()),
            () -> {
              Reduction reduction = Reduction.of(slice.program, List.of(), budget);
              return findAll(reduction.program(), run -> reduction.lift(run, budget));
            }));
  }

  /** Each warning with its run. */
  Map<SourceDiagnostic, Execution> warnings() {
    Map<SourceDiagnostic, Execution> warnings = new LinkedHashMap<>();
    found.forEach(
        (span, sliced) -> {
          Execution run = slice.lift(sliced, whole);
          RunError error = run.transitions().get(run.transitions().size() - 1).error();
          warnings.put(Warnings.runError(span, Objects.requireNonNull(error)), run);
        });
    return warnings;
  }

  private boolean findAll(Program program, UnaryOperator<Run> toSlice) {
    List<Span> spans =
        program.steps().stream()
            .filter(Step::canFail)
            .map(step -> step.origin().span())
            .distinct()
            .toList();
    return Effort.SUSPICION.ask(
        program,
        (worlds, unused) -> {
          for (Span span : spans) {
            Run run = worlds.shortestFailure(step -> step.origin().span().equals(span));
            if (run != null) {
              note(toSlice.apply(run));
            }
          }
          return true;
        },
        budget);
  }

  private boolean note(RandomRuns.Trial trial) {
    for (Transition failure : trial.failures()) {
      List<Move> moves = new ArrayList<>();
      World world = trial.run().initial();
      while (!world.equals(failure.before())) {
        Transition next = trial.run().transitions().get(moves.size());
        moves.add(next.move());
        world = next.after();
      }
      moves.add(failure.move());
      note(new Run(trial.run().initial(), moves));
    }
    return false;
  }

  private void note(Run run) {
    found.merge(
        run.moves().get(run.moves().size() - 1).step().origin().span(),
        run,
        (old, fresh) -> fresh.moves().size() <= old.moves().size() ? fresh : old);
  }
}
