package dev.hyna.check.secrecy;

import dev.hyna.check.view.SecretValue;
import dev.hyna.flow.Footprint;
import dev.hyna.kripke.Execution;
import dev.hyna.kripke.Interpreter;
import dev.hyna.kripke.Move;
import dev.hyna.kripke.Transition;
import dev.hyna.kripke.World;
import dev.hyna.program.Cell;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.Variable;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The step at which a secret starts to matter to a run.
 *
 * @param steers whether it picks a way or a wait there, and not only a value
 */
record SecretUse(Step step, boolean steers) {
  /**
   * Makes the run's moves under another secret. The first that cannot be made is the answer. If all
   * can, it is the step that first loaded what makes the sink differ.
   *
   * @param sink the position of the transition that shows the difference
   */
  static @Nullable SecretUse in(Execution run, int sink, SecretValue other) {
    Program program = run.initial().program();
    Interpreter interpreter = new Interpreter(program);
    World world = World.initial(program, program.starts().get(0), other.initial());
    Map<Variable, Integer> reads = new HashMap<>();
    Map<Cell, Step> origins = new HashMap<>();
    Step earliest = null;
    for (int position = 0; position < run.transitions().size(); position++) {
      Transition own = run.transitions().get(position);
      Step step = own.step();
      Move move = own.move();
      Place input = step.input();
      if (input != null && other.streams().containsKey(input.variable())) {
        int earlier = reads.merge(input.variable(), 1, Integer::sum) - 1;
        move = new Move(step, other.read(input.variable(), earlier));
      }
      Transition twin = interpreter.apply(world, move);
      if (twin == null || !Objects.equals(twin.error(), own.error())) {
        return new SecretUse(step, true);
      }
      BitSet loaded = new Footprint(program, step).reads;
      Step origin =
          own.before().differences(world).stream()
              .filter(cell -> loaded.get(cell.index()))
              .findFirst()
              .map(cell -> origins.getOrDefault(cell, step))
              .orElse(null);
      if (origin != null && position == sink) {
        return new SecretUse(origin, false);
      }
      Stream.concat(own.changes().stream(), twin.changes().stream())
          .forEach(cell -> origins.compute(cell, (unused, old) -> origin));
      earliest = earliest == null ? origin : earliest;
      world = twin.after();
    }
    return earliest == null ? null : new SecretUse(earliest, false);
  }
}
