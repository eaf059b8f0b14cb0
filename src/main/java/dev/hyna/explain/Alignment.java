package dev.hyna.explain;

import dev.hyna.kripke.Execution;
import dev.hyna.kripke.Transition;
import dev.hyna.program.Step;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Lays runs side by side, so that steps which belong together share a row. Rows never cross an
 * action. Two runs of code are matched statement by statement: after a mismatch, matching resumes
 * at the nearest common step within a window, so it takes linear time. Other runs are paired as
 * they come.
 */
public final class Alignment {
  private static final int WINDOW = 48;

  /** A position in each run, or {@link Explanation#NONE} where that run has no step in the row. */
  public static final class Row {
    private final int[] positions;

    private Row(int[] positions) {
      this.positions = positions;
    }

    public int of(int side) {
      return positions[side];
    }

    /** Whether the first run and the last both have a step here. */
    public boolean isShared() {
      return positions[0] != Explanation.NONE
          && positions[positions.length - 1] != Explanation.NONE;
    }
  }

  private final List<Execution> runs;
  private final List<Row> rows = new ArrayList<>();

  /** For each run, its next step, and the action or the end that closes that step's segment. */
  private final int[] next;

  private final int[] end;

  private Alignment(List<Execution> runs) {
    this.runs = runs;
    next = new int[runs.size()];
    end = new int[runs.size()];
  }

  public static List<Row> of(Execution left, Execution right) {
    return of(List.of(left, right));
  }

  public static List<Row> of(List<Execution> runs) {
    Alignment alignment = new Alignment(runs);
    for (int before = -1; before < alignment.rows.size(); ) {
      before = alignment.rows.size();
      alignment.segment(runs.size() == 2 && runs.get(0).initial().program().hasStatements());
    }
    return alignment.rows;
  }

  private void segment(boolean byStatement) {
    for (int side = 0; side < next.length; side++) {
      List<Transition> run = runs.get(side).transitions();
      end[side] = next[side];
      while (end[side] < run.size() && run.get(end[side]).action() == null) {
        end[side]++;
      }
    }
    while (byStatement && remaining(0) > 0 && remaining(1) > 0) {
      resume();
    }
    while (IntStream.range(0, next.length).anyMatch(side -> remaining(side) > 0)) {
      take(side -> remaining(side) > 0);
    }
    // What is left of the segment is the action of each run that has one.
    if (byStatement && hasStep(0) && hasStep(1) && !matches(0, 0)) {
      alone(0, 1);
      alone(1, 1);
    } else if (IntStream.range(0, next.length).anyMatch(this::hasStep)) {
      take(this::hasStep);
    }
  }

  private void resume() {
    for (int distance = 0; distance < Math.min(WINDOW, remaining(0) + remaining(1)); distance++) {
      for (int left = Math.min(distance, remaining(0) - 1);
          left >= 0 && distance - left < remaining(1);
          left--) {
        if (matches(left, distance - left)) {
          alone(0, left);
          alone(1, distance - left);
          take(side -> true);
          return;
        }
      }
    }
    int longer = remaining(0) >= remaining(1) ? 0 : 1;
    alone(longer, Math.min(WINDOW / 2, remaining(longer)));
  }

  /** Whether the steps so far ahead are one statement; the two outcomes of a condition are. */
  private boolean matches(int left, int right) {
    Step one = runs.get(0).transitions().get(next[0] + left).step();
    Step other = runs.get(1).transitions().get(next[1] + right).step();
    return one.thread() == other.thread() && one.from() == other.from();
  }

  private int remaining(int side) {
    return end[side] - next[side];
  }

  private boolean hasStep(int side) {
    return next[side] < runs.get(side).transitions().size();
  }

  private void alone(int run, int steps) {
    for (int step = 0; step < steps; step++) {
      take(side -> side == run);
    }
  }

  private void take(IntPredicate moves) {
    int[] positions = new int[next.length];
    Arrays.setAll(positions, side -> moves.test(side) ? next[side]++ : Explanation.NONE);
    rows.add(new Row(positions));
  }
}
