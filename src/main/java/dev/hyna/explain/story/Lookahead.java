package dev.hyna.explain.story;

import dev.hyna.explain.StepText;
import dev.hyna.explain.cause.Event;
import dev.hyna.explain.cause.Scene;
import dev.hyna.explain.replay.Sequel;
import dev.hyna.kripke.Transition;
import dev.hyna.kripke.World;
import dev.hyna.program.Cell;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a thread goes on to do with a value that it has written. */
final class Lookahead {
  private static final int FARTHEST = 200;

  private final Scene scene;
  private final int side;
  private final Event write;
  private final Cell cell;
  private final ThreadGraph thread;

  Lookahead(Scene scene, int side, Event write) {
    this.scene = scene;
    this.side = side;
    this.write = write;
    this.cell = Objects.requireNonNull(write.cell);
    this.thread = scene.breach.program().threads().get(Objects.requireNonNull(write.step).thread());
  }

  /**
   * The step with which the thread would overwrite the value if it went on alone, in place of the
   * step at a position. Null where it would first wait for another thread, since then no schedule
   * hides the value.
   */
  @Nullable Step overwrite(int position) {
    return alone(scene.steps(side).get(position).before()).stream()
        .filter(this::overwrites)
        .findFirst()
        .map(Transition::step)
        .orElse(null);
  }

  /** The thread's next output of the value, in the run or else if it goes on alone. */
  @Nullable Step output() {
    List<Transition> run = scene.steps(side);
    return Stream.concat(
            run.subList(write.position + 1, run.size()).stream()
                .filter(transition -> transition.step().thread() == thread.id()),
            alone(scene.onward.get(side).last()).stream())
        .limit(FARTHEST)
        .takeWhile(transition -> !overwrites(transition))
        .filter(
            transition ->
                transition.output() != null
                    && Accesses.of(transition.step()).loaded().contains(cell.variable()))
        .findFirst()
        .map(Transition::step)
        .orElse(null);
  }

  private List<Transition> alone(World start) {
    List<Transition> steps = new ArrayList<>();
    for (World world = start; steps.size() < FARTHEST; ) {
      Transition next = Sequel.next(scene.breach.interpreter(), world, thread, 0);
      if (next == null) {
        break;
      }
      steps.add(next);
      world = next.after();
    }
    return steps;
  }

  /** A secret that happens to be 0 is overwritten by a 0 too. */
  private boolean overwrites(Transition transition) {
    return StepText.written(transition).contains(cell) || transition.changes().contains(cell);
  }
}
