package dev.hyna.program;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;

/** Finds the code that constants switch off, as {@code if (DEBUG)} does. */
public final class ConstantGuards {
  private ConstantGuards() {}

  /** Whether the constants in a condition give it this value, as in {@code x > 0 && DEBUG}. */
  public static boolean isAlways(Expr condition, boolean truth) {
    if (condition instanceof Expr.Not not) {
      return isAlways(not.operand(), !truth);
    } else if (condition instanceof Expr.Conditional choice) {
      return (isAlways(choice.condition(), false) || isAlways(choice.then(), truth))
          && (isAlways(choice.condition(), true) || isAlways(choice.otherwise(), truth));
    } else if (condition instanceof Expr.Binary both
        && both.operator() == (truth ? Operator.OR : Operator.AND)) {
      return isAlways(both.left(), truth) || isAlways(both.right(), truth);
    }
    return condition.is(truth);
  }

  /** The steps to which some path of the control-flow graphs leads past no guard that is false. */
  public static List<Step> switchedOn(Program program) {
    List<Step> found = new ArrayList<>();
    BitSet seen = new BitSet();
    Deque<Step> pending = new ArrayDeque<>();
    for (Program.Start start : program.starts()) {
      pending.addAll(program.threads().get(0).stepsFrom(start.location()));
    }
    while (!pending.isEmpty()) {
      Step step = pending.remove();
      if (!seen.get(step.id()) && !isAlways(step.guard(), false)) {
        found.add(step);
        pending.addAll(program.stepsAfter(step));
      }
      seen.set(step.id());
    }
    return found;
  }
}
