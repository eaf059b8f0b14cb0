package dev.hyna.check.secrecy;

import dev.hyna.flow.Graphs;
import dev.hyna.program.Channel;
import dev.hyna.program.Effect;
import dev.hyna.program.Origin;
import dev.hyna.program.Program;
import dev.hyna.program.ProgramEdit;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.program.Variable;
import java.util.List;

/**
 * The type system and the monitor excuse a run error. Java spells one as a branch to an uncaught
 * exception, which would put all that follows a division under a secret test.
 */
final class ImplicitThrows {
  private ImplicitThrows() {}

  /** The same steps, but such a branch leads where its other way does. For control flow only. */
  static Program bypassed(Program program) {
    ProgramEdit edit = new ProgramEdit(program);
    for (Step step : program.steps()) {
      List<Step> ways = program.threads().get(step.thread()).stepsFrom(step.from());
      if (step.origin().kind() == Origin.Kind.THROW
          && ways.size() == 2
          && onlyCrashes(program, step)) {
        edit.redirect(step, ways.get(1 - ways.indexOf(step)).to());
      }
    }
    return edit.build();
  }

  private static boolean onlyCrashes(Program program, Step first) {
    return Graphs.reachable(
            List.of(first),
            step -> crashes(step) || !mayBePartOfCrash(step) ? List.of() : program.stepsAfter(step))
        .stream()
        .allMatch(ImplicitThrows::mayBePartOfCrash);
  }

  private static boolean crashes(Step step) {
    return step.effects().stream()
        .anyMatch(effect -> effect instanceof Effect.Check check && check.condition().is(false));
  }

  private static boolean mayBePartOfCrash(Step step) {
    return step.effects().stream().allMatch(ImplicitThrows::isPartOfCrash)
        && (crashes(step) || step.to() != ThreadGraph.IDLE);
  }

  private static boolean isPartOfCrash(Effect effect) {
    return effect instanceof Effect.Check
        || (effect instanceof Effect.Output output && output.channel().equals(Channel.UNCAUGHT))
        || (effect instanceof Effect.Assign assign
            && assign.target().variable().role() == Variable.Role.TEMPORARY);
  }
}
