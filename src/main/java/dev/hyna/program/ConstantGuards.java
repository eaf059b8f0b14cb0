package dev.hyna.program;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;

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
    return switchedOn(program, step -> true);
  }

  /**
   * The same, where a path ends at a step that it may not pass. A join is passed once each thread
   * that it waits for has a path to its end.
   */
  public static List<Step> switchedOn(Program program, Predicate<Step> mayPass) {
    List<Step> found = new ArrayList<>();
    BitSet seen = new BitSet();
    BitSet ended = new BitSet();
    program.threads().forEach(thread -> ended.set(thread.id(), thread.entry() == ThreadGraph.IDLE));
    Deque<Step> pending = new ArrayDeque<>();
    List<Step> joins = new ArrayList<>();
    for (Program.Start start : program.starts()) {
      pending.addAll(program.threads().get(0).stepsFrom(start.location()));
    }
    for (int known = -1; known != found.size(); ) {
      known = found.size();
      pending.addAll(joins);
      joins.clear();
      while (!pending.isEmpty()) {
        Step step = pending.remove();
        if (seen.get(step.id()) || isAlways(step.guard(), false)) {
          continue;
        }
        if (step.origin().kind() == Origin.Kind.CONTROL
            && step.guard().conjuncts().stream()
                .mapToInt(Expr::awaitedThread)
                .anyMatch(thread -> thread >= 0 && !ended.get(thread))) {
          joins.add(step);
        } else {
          seen.set(step.id());
          found.add(step);
          if (mayPass.test(step)) {
            pending.addAll(program.stepsAfter(step));
            ended.set(step.thread(), ended.get(step.thread()) || step.to() == ThreadGraph.IDLE);
          }
        }
      }
    }
    return found;
  }
}
