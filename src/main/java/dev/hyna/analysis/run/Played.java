package dev.hyna.analysis.run;

import dev.hyna.kripke.Execution;
import dev.hyna.kripke.Interpreter;
import dev.hyna.kripke.World;
import java.util.List;

/**
 * A run that was made.
 *
 * @param title where it came from, as in {@code seed 3}
 * @param notes sentences on where the run departs from what was asked for
 */
public record Played(
    String name, String title, Execution execution, Ending ending, List<String> notes) {
  /** Why there is no further step. */
  public enum Ending {
    FINISHED,
    RUN_ERROR,
    DEADLOCK,
    STEP_LIMIT,
    END_OF_REPORT;

    /**
     * @param otherwise the ending of a run that could go on
     */
    static Ending at(World world, Interpreter interpreter, Ending otherwise) {
      if (world.crashed()) {
        return RUN_ERROR;
      }
      return world.finished()
          ? FINISHED
          : interpreter.enabled(world).isEmpty() ? DEADLOCK : otherwise;
    }
  }
}
