package dev.hyna.report.html;

import dev.hyna.explain.Alignment;
import dev.hyna.kripke.Execution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The columns of a timeline. Actions fall together, and so do the steps that the {@link Alignment}
 * of two runs pairs; other steps stand side by side as they come. Column 0 is the initial world,
 * and each later one is the world after a step. An action's column thus opens a slice.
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
    List<BitSet> joint = jointSteps(runs);
    int[] taken = new int[runs.size()];
    int segment = 0;
    while (true) {
      columns.add(new Column(segment, Arrays.stream(taken).boxed().toList(), 0));
      int[] unfinished =
          IntStream.range(0, taken.length)
              .filter(run -> taken[run] < runs.get(run).transitions().size())
              .toArray();
      int[] alone =
          Arrays.stream(unfinished).filter(run -> !joint.get(run).get(taken[run])).toArray();
      int[] moving = alone.length > 0 ? alone : unfinished;
      if (moving.length == 0) {
        return;
      }
      segment += runs.get(moving[0]).transitions().get(taken[moving[0]]).action() == null ? 0 : 1;
      Arrays.stream(moving).forEach(run -> taken[run]++);
    }
  }

  /** For each run, the positions of the steps at which it waits for the others. */
  private static List<BitSet> jointSteps(List<Execution> runs) {
    List<BitSet> joint = new ArrayList<>();
    for (Execution run : runs) {
      BitSet actions = new BitSet();
      for (int position = 0; position < run.transitions().size(); position++) {
        actions.set(position, run.transitions().get(position).action() != null);
      }
      joint.add(actions);
    }
    if (runs.size() == 2) {
      for (Alignment.Row row : Alignment.of(runs.get(0), runs.get(1))) {
        if (row.isShared()) {
          joint.get(0).set(row.left());
          joint.get(1).set(row.right());
        }
      }
    }
    return joint;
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
