package dev.hyna.check.secrecy;

import dev.hyna.program.Channel;
import dev.hyna.program.Effect;
import dev.hyna.program.Origin;
import dev.hyna.program.Program;
import dev.hyna.program.ProgramEdit;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.program.Variable;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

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
    Set<Step> seen = new HashSet<>();
    Deque<Step> pending = new ArrayDeque<>(List.of(first));
    while (!pending.isEmpty()) {
      Step step = pending.remove();
      if (!step.effects().stream().allMatch(ImplicitThrows::isPartOfCrash)) {
        return false;
      }
      boolean crashes =
          step.effects().stream()
              .anyMatch(
                  effect -> effect instanceof Effect.Check check && check.condition().is(false));
      if (!crashes && step.to() == ThreadGraph.IDLE) {
        return false;
      } else if (!crashes && seen.add(step)) {
        pending.addAll(program.stepsAfter(step));
      }
    }
    return true;
  }

  private static boolean isPartOfCrash(Effect effect) {
    return effect instanceof Effect.Check
        || (effect instanceof Effect.Output output && output.channel().equals(Channel.UNCAUGHT))
        || (effect instanceof Effect.Assign assign
            && assign.target().variable().role() == Variable.Role.TEMPORARY);
  }
}
