package dev.hyna.check.view;

import dev.hyna.program.Effect;
import dev.hyna.program.Effects;
import dev.hyna.program.Origin;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.program.Variable;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Which steps the scheduler gives out and a clock counts. The others, such as starting and joining
 * threads, are bookkeeping that nobody wrote, and are taken as soon as they can be.
 *
 * <p>Taking a step at once loses no interleaving only if it is no choice, shows nothing, cannot
 * fail, and loads nothing that another thread stores. Any other step counts, and so does one on
 * each cycle.
 */
public final class StepCounting {
  private final BitSet free = new BitSet();

  public StepCounting(Program program) {
    BitSet[] stored = new BitSet[program.threads().size()];
    Arrays.setAll(stored, unused -> new BitSet());
    for (Step step : program.steps()) {
      Effects.forEachTarget(step.effects(), place -> place.addTo(stored[step.thread()]));
    }
    for (ThreadGraph thread : program.threads()) {
      BitSet foreign = new BitSet();
      for (int other = 0; other < stored.length; other++) {
        if (other != thread.id()) {
          foreign.or(stored[other]);
        }
      }
      thread
          .steps()
          .forEach(
              step ->
                  free.set(
                      step.id(),
                      Step.areExclusive(thread.stepsFrom(step.from()))
                          && isBookkeeping(step, foreign)));
      BitSet visited = new BitSet();
      for (int location = 0; location < thread.locations(); location++) {
        breakCycles(thread, location, visited, new BitSet());
      }
    }
  }

  private static boolean isBookkeeping(Step step, BitSet foreign) {
    if (step.origin().kind() != Origin.Kind.CONTROL || step.guard().canFail()) {
      return false;
    }
    BitSet loaded = new BitSet();
    step.forEachExpr(expr -> loaded.or(expr.loadedCells()));
    return !loaded.intersects(foreign)
        && step.effects().stream()
            .allMatch(
                effect ->
                    effect instanceof Effect.Start
                        || (effect instanceof Effect.Assign assign
                            && assign.target().variable().role() != Variable.Role.GLOBAL
                            && !Effects.canFail(assign)));
  }

  private void breakCycles(ThreadGraph thread, int location, BitSet visited, BitSet path) {
    if (visited.get(location)) {
      return;
    }
    visited.set(location);
    path.set(location);
    for (Step step : thread.stepsFrom(location)) {
      if (path.get(step.to())) {
        free.clear(step.id());
      } else if (!counts(step)) {
        breakCycles(thread, step.to(), visited, path);
      }
    }
    path.clear(location);
  }

  public boolean counts(Step step) {
    return !free.get(step.id());
  }
}
