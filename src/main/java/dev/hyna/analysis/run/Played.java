package dev.hyna.analysis.run;

import dev.hyna.check.secrecy.Applicability;
import dev.hyna.check.secrecy.FlowMonitor;
import dev.hyna.kripke.Execution;
import dev.hyna.kripke.Interpreter;
import dev.hyna.kripke.World;
import dev.hyna.policy.Definition;
import dev.hyna.program.Program;
import dev.hyna.source.InputException;
import dev.hyna.source.SourceDiagnostic;
import java.util.List;

/**
 * A run that was made.
 *
 * @param title where it came from, as in {@code seed 3}
 * @param notes sentences on where the run departs from what was asked for
 * @param labels under the monitor, its labels after each transition; else none
 */
public record Played(
    String name,
    String title,
    Execution execution,
    Ending ending,
    List<String> notes,
    List<FlowMonitor.Labels> labels) {
  public Played(String name, String title, Execution execution, Ending ending, List<String> notes) {
    this(name, title, execution, ending, notes, List.of());
  }

  /** The same run with the monitor's labels, and cut short where the monitor stops it. */
  public Played monitored() throws InputException {
    Program program = execution.initial().program();
    SourceDiagnostic misfit = Applicability.error(program, Definition.MONITOR);
    if (misfit != null) {
      throw new InputException(misfit);
    } else if (execution.transitions().isEmpty()) {
      return this;
    }
    List<FlowMonitor.Labels> watched = new FlowMonitor(program).watch(execution.run());
    return new Played(
        name,
        title,
        new Execution(execution.initial(), execution.transitions().subList(0, watched.size())),
        watched.get(watched.size() - 1).stop() == null ? ending : Ending.MONITOR,
        notes,
        watched);
  }

  /** Why there is no further step. */
  public enum Ending {
    FINISHED,
    RUN_ERROR,
    DEADLOCK,
    STEP_LIMIT,
    /** The monitor has refused the last transition. */
    MONITOR,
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
