package dev.hyna.report.html;

import dev.hyna.kripke.Execution;
import dev.hyna.kripke.Transition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;

/**
 * Lines runs up in columns, so that their actions fall together. Column 0 is the initial world, and
 * each later one is the world after a step. An action's column thus opens a slice.
 */
final class Lockstep {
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

  Lockstep(List<Execution> runs) {
    int[] taken = new int[runs.size()];
    int segment = 0;
    do {
      do {
        columns.add(new Column(segment, Arrays.stream(taken).boxed().toList(), 0));
      } while (advance(runs, taken, false));
      segment++;
    } while (advance(runs, taken, true));
  }

  /** Moves each run whose next transition is an action, or each whose next one is none. */
  private static boolean advance(List<Execution> runs, int[] taken, boolean action) {
    boolean moved = false;
    for (int run = 0; run < taken.length; run++) {
      List<Transition> transitions = runs.get(run).transitions();
      if (taken[run] < transitions.size()
          && (transitions.get(taken[run]).action() != null) == action) {
        taken[run]++;
        moved = true;
      }
    }
    return moved;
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
