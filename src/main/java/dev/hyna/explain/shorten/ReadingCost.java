package dev.hyna.explain.shorten;

import dev.hyna.explain.Alignment;
import dev.hyna.explain.Explanation;
import dev.hyna.explain.replay.FirstDifference;
import dev.hyna.explain.replay.NodeEntry;
import dev.hyna.explain.replay.RunPair;
import dev.hyna.explain.replay.ViolationCheck;
import dev.hyna.kripke.Execution;
import dev.hyna.kripke.Transition;
import dev.hyna.program.Cell;
import dev.hyna.program.Value;
import java.util.List;
import java.util.Objects;

/**
 * How hard two runs are to read side by side. The weights say what a reader would trade for what.
 */
final class ReadingCost {
  private static final long STEP = 200;
  private static final long SWITCH = 300;
  private static final long UNSHARED_STEP = 600;
  private static final long DIFFERING_INPUT = 800;

  /**
   * A reader sees the interplay better where one thread enters the node and another breaks its
   * rule.
   */
  private static final long SOLO = 4000;

  private ReadingCost() {}

  static long of(RunPair pair, List<Alignment.Row> rows, ViolationCheck check) {
    long cost =
        ofRun(pair.p())
            + ofRun(pair.q())
            + DIFFERING_INPUT * pair.p().initial().differences(pair.q().initial()).size();
    for (Alignment.Row row : rows) {
      if (!row.isShared()) {
        cost += UNSHARED_STEP;
      } else if (!Objects.equals(
          pair.p().transitions().get(row.of(0)).move().input(),
          pair.q().transitions().get(row.of(1)).move().input())) {
        cost += DIFFERING_INPUT;
      }
    }
    return cost + (isSolo(pair, check) ? SOLO : 0);
  }

  static boolean isSolo(RunPair pair, ViolationCheck check) {
    if (NodeEntry.of(check.violation()) == null || check.determinism() == null) {
      return false;
    }
    FirstDifference difference = FirstDifference.of(pair, check);
    for (int side = 0; side < 2; side++) {
      List<Transition> run = pair.get(side).transitions();
      int entry = NodeEntry.positionIn(pair.get(side), check.violation());
      if (difference.position(side) != Explanation.NONE
          && run.get(difference.position(side)).step().thread() == run.get(entry).step().thread()) {
        return true;
      }
    }
    return false;
  }

  /** Large values only break ties. */
  private static long ofRun(Execution run) {
    long cost = 0;
    int thread = 0;
    for (Transition transition : run.transitions()) {
      Value input = transition.move().input();
      cost +=
          STEP
              + (transition.step().thread() == thread ? 0 : SWITCH)
              + (input == null ? 0 : size(input));
      thread = transition.step().thread();
    }
    for (Cell cell : run.initial().program().arbitraryCells()) {
      cost += size(run.initial().value(cell));
    }
    return cost;
  }

  private static int size(Value value) {
    return value.number().abs().bitLength() + (value.number().signum() < 0 ? 2 : 0);
  }
}
