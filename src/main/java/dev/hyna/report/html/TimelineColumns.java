package dev.hyna.report.html;

import dev.hyna.explain.Alignment;
import dev.hyna.explain.Explanation;
import dev.hyna.kripke.Execution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;

/**
 * The columns of a timeline, which are the rows of the runs' {@link Alignment}. Column 0 is the
 * initial world, and each later one is the world after a step, so an action's column opens a slice.
 */
final class TimelineColumns {
  /** Of a long run, so many columns are kept on each side of a place that matters. */
  private static final int CONTEXT = 50;

  private static final int LONGEST_UNCUT = 400;

  /**
   * @param segment how many actions have been taken
   * @param taken how many transitions each run has made, this column's included
   * @param omitted how many columns this one stands for, or 0 if it is shown
   */
  record Column(int segment, List<Integer> taken, int omitted) {}

  private final List<Column> columns = new ArrayList<>();

  TimelineColumns(List<Execution> runs) {
    Integer[] taken = new Integer[runs.size()];
    Arrays.fill(taken, 0);
    int[] actions = new int[runs.size()];
    columns.add(new Column(0, List.of(taken), 0));
    for (Alignment.Row row : Alignment.of(runs)) {
      boolean acts = false;
      for (int run = 0; run < taken.length; run++) {
        if (row.of(run) != Explanation.NONE
            && runs.get(run).transitions().get(taken[run]++).action() != null) {
          actions[run]++;
          acts = true;
        }
      }
      int segment = Arrays.stream(actions).max().orElse(0);
      // Actions fall together even where the runs take them at different statements.
      if (acts && segment == columns.get(columns.size() - 1).segment()) {
        columns.remove(columns.size() - 1);
      }
      columns.add(new Column(segment, List.of(taken), 0));
    }
  }

  /** The first of the columns in which a run has made so many transitions. */
  static int columnOf(List<Column> columns, int run, int transitions) {
    int column = 0;
    while (columns.get(column).taken().get(run) < transitions) {
      column++;
    }
    return column;
  }

  List<Column> all() {
    return columns;
  }

  /** The columns to show: of a long run, its two ends and the surroundings of the given columns. */
  List<Column> around(List<Integer> important) {
    if (columns.size() <= LONGEST_UNCUT) {
      return columns;
    }
    BitSet kept = new BitSet();
    Stream.concat(Stream.of(0, columns.size() - 1), important.stream())
        .forEach(column -> kept.set(Math.max(0, column - CONTEXT), column + CONTEXT));
    List<Column> shown = new ArrayList<>();
    int column = 0;
    while (column < columns.size()) {
      int gap = kept.nextSetBit(column) - column;
      column += Math.max(gap, 1);
      Column last = columns.get(column - 1);
      shown.add(gap > 1 ? new Column(last.segment(), last.taken(), gap) : last);
    }
    return shown;
  }
}
