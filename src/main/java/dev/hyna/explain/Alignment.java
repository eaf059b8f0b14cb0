package dev.hyna.explain;

import dev.hyna.kripke.Execution;
import dev.hyna.kripke.Transition;
import dev.hyna.program.Step;
import java.util.ArrayList;
import java.util.List;

/**
 * Lays runs side by side, so that a step that both take shares a row. Rows never cross an action.
 * After a mismatch it resumes at the nearest common step within a window, so it takes linear time.
 */
public final class Alignment {
  private static final int WINDOW = 48;

  /**
   * A position in each of two runs, or {@link Explanation#NONE} where that run has no step in the
   * row.
   */
  public record Row(int left, int right) {
    public int of(int side) {
      return side == 0 ? left : right;
    }

    public boolean isShared() {
      return left != Explanation.NONE && right != Explanation.NONE;
    }
  }

  private final List<Transition> left;
  private final List<Transition> right;
  private final boolean byPosition;
  private final List<Row> rows = new ArrayList<>();
  private int i;
  private int j;

  private Alignment(List<Transition> left, List<Transition> right, boolean byPosition) {
    this.left = left;
    this.right = right;
    this.byPosition = byPosition;
  }

  /**
   * Models and recorded runs have no statements to share, so their steps are paired as they come.
   */
  public static List<Row> of(Execution left, Execution right) {
    Alignment alignment =
        new Alignment(
            left.transitions(), right.transitions(), !left.initial().program().hasStatements());
    while (alignment.i < alignment.left.size() || alignment.j < alignment.right.size()) {
      alignment.segment();
    }
    return alignment.rows;
  }

  private void segment() {
    int leftEnd = nextAction(left, i);
    int rightEnd = nextAction(right, j);
    while (i < leftEnd && j < rightEnd) {
      resume(leftEnd, rightEnd);
    }
    alone(leftEnd - i, rightEnd - j);
    if (i < left.size() && j < right.size() && matches(i, j)) {
      rows.add(new Row(i++, j++));
    } else {
      alone(i < left.size() ? 1 : 0, j < right.size() ? 1 : 0);
    }
  }

  private void resume(int leftEnd, int rightEnd) {
    int farthest = Math.min(WINDOW, leftEnd - i + rightEnd - j);
    for (int distance = 0; distance < farthest; distance++) {
      for (int a = Math.min(distance, leftEnd - i - 1);
          a >= 0 && j + distance - a < rightEnd;
          a--) {
        if (matches(i + a, j + distance - a)) {
          alone(a, distance - a);
          rows.add(new Row(i++, j++));
          return;
        }
      }
    }
    if (leftEnd - i >= rightEnd - j) {
      alone(Math.min(WINDOW / 2, leftEnd - i), 0);
    } else {
      alone(0, Math.min(WINDOW / 2, rightEnd - j));
    }
  }

  /** The two outcomes of one condition count as one statement. */
  private boolean matches(int a, int b) {
    Step one = left.get(a).step();
    Step other = right.get(b).step();
    return byPosition || (one.thread() == other.thread() && one.from() == other.from());
  }

  private void alone(int fromLeft, int fromRight) {
    for (int n = 0; n < fromLeft; n++) {
      rows.add(new Row(i++, Explanation.NONE));
    }
    for (int n = 0; n < fromRight; n++) {
      rows.add(new Row(Explanation.NONE, j++));
    }
  }

  private static int nextAction(List<Transition> run, int from) {
    int position = from;
    while (position < run.size() && run.get(position).action() == null) {
      position++;
    }
    return position;
  }
}
