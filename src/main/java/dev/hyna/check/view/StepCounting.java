package dev.hyna.check.view;

import dev.hyna.flow.Footprint;
import dev.hyna.flow.Ownership;
import dev.hyna.program.Effect;
import dev.hyna.program.Effects;
import dev.hyna.program.Origin;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.program.Variable;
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
    Ownership ownership = new Ownership(program, new BitSet());
    for (ThreadGraph thread : program.threads()) {
      for (Step step : thread.steps()) {
        free.set(
            step.id(),
            isBookkeeping(step)
                && Step.areExclusive(thread.stepsFrom(step.from()))
                && ownership.isStable(new Footprint(program, step).reads, thread.id()));
      }
      BitSet visited = new BitSet();
      for (int location = 0; location < thread.locations(); location++) {
        breakCycles(thread, location, visited, new BitSet());
      }
    }
  }

  private static boolean isBookkeeping(Step step) {
    return step.origin().kind() == Origin.Kind.CONTROL
        && !step.guard().canFail()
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
