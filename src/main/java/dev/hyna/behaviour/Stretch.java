package dev.hyna.behaviour;

import dev.hyna.check.execution.GuardedTuples;
import dev.hyna.check.execution.SymbolicPath;
import dev.hyna.program.Cell;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.work.GaveUp;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a program of one thread does until it next reads.
 *
 * @param waits where it gets to a read
 * @param reads a number for the variable that it then reads into, and -1 elsewhere
 * @param state its cells and its location there
 */
record Stretch<V>(Traces<V> traces, V waits, V reads, List<V> state) {
  /** The stretch from a state that stands before a read, or from the start if that is null. */
  static <V> Stretch<V> of(
      Setting<V> setting,
      Program program,
      List<Cell> cells,
      boolean views,
      int secrets,
      @Nullable List<V> state) {
    return new UpToARead<>(setting, program, cells, views, secrets).from(state);
  }

  private static final class UpToARead<V> extends TraceCollector<V> {
    private final GuardedTuples<V> waiting = newLayers();
    private boolean beginsWithARead;

    UpToARead(Setting<V> setting, Program program, List<Cell> cells, boolean views, int secrets) {
      super(setting, program, cells, views, secrets, 0);
    }

    Stretch<V> from(@Nullable List<V> state) {
      int cells = program.cellCount();
      if (state == null) {
        fromTheStart();
      } else {
        beginsWithARead = true;
        for (Step step : program.steps()) {
          if (step.input() != null) {
            V here = algebra.equal(state.get(cells), algebra.number(step.from()));
            proceed(new SymbolicPath<>(here, List.of(step.from()), state.subList(0, cells)), 0);
          }
        }
        run();
      }
      V zero = algebra.number(0);
      GuardedTuples.Layer<V> end =
          waiting.all().stream()
              .findFirst()
              .orElse(
                  new GuardedTuples.Layer<>(zero, Collections.nCopies(cells + 2, zero), List.of()));
      V reads = algebra.choose(end.guard(), end.values().get(cells + 1), algebra.number(-1));
      return new Stretch<>(traces, end.guard(), reads, end.values().subList(0, cells + 1));
    }

    @Override
    protected boolean mustBeDeterministic() {
      return true;
    }

    /** Ends the stretch if the thread stands before a read, other than the one that began it. */
    @Override
    protected void expand(SymbolicPath<V> path) {
      List<Step> steps = program.threads().get(0).stepsFrom(path.locations.get(0));
      Place target =
          steps.stream().map(Step::input).filter(Objects::nonNull).findAny().orElse(null);
      if (target == null || (beginsWithARead && path.reads.isEmpty())) {
        super.expand(path);
        return;
      }
      if (steps.size() > 1 || !steps.get(0).guard().is(true)) {
        throw new GaveUp(GaveUp.Why.UNSUPPORTED, "a read is not the only way on");
      }
      String how = "reads " + nameOfReads(target.variable());
      List<V> values = new ArrayList<>(path.cells);
      values.add(algebra.number(path.locations.get(0)));
      values.add(setting.numberOf(how));
      waiting.add(new GuardedTuples.Layer<>(path.guard, values, List.of()));
      end(path, how, setting.endless());
    }
  }
}
