package dev.hyna.explain;

import dev.hyna.kripke.Transition;
import dev.hyna.kripke.World;
import dev.hyna.program.Cell;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What becomes of a value that a thread has written, in the run and then if the thread goes on
 * alone.
 */
final class Lookahead {
  private static final int FARTHEST = 200;

  private final Cell cell;
  private final List<Transition> steps = new ArrayList<>();

  Lookahead(Scene scene, int side, Event write) {
    this.cell = Objects.requireNonNull(write.cell);
    ThreadGraph thread =
        scene.failure.program().threads().get(Objects.requireNonNull(write.step).thread());
    List<Transition> run = scene.steps(side);
    for (int position = write.position + 1;
        position < run.size() && steps.size() < FARTHEST;
        position++) {
      if (run.get(position).step().thread() == thread.id()) {
        steps.add(run.get(position));
      }
    }
    for (World world = scene.onward.get(side).last(); steps.size() < FARTHEST; ) {
      Transition next = Sequel.next(scene.failure.interpreter(), world, thread, 0);
      if (next == null) {
        break;
      }
      steps.add(next);
      world = next.after();
    }
  }

  /** The thread's next step that changes the value. */
  @Nullable Step overwrite() {
    return steps.stream().filter(this::changes).findFirst().map(Transition::step).orElse(null);
  }

  /** The thread's next output of the value. */
  @Nullable Step output() {
    for (Transition transition : steps) {
      if (changes(transition)) {
        break;
      }
      if (transition.output() != null
          && Footprint.of(transition.step()).loaded().contains(cell.variable())) {
        return transition.step();
      }
    }
    return null;
  }

  private boolean changes(Transition transition) {
    return !transition.before().value(cell).equals(transition.after().value(cell));
  }
}
