package dev.hyna.report;

import dev.hyna.check.Violation;
import dev.hyna.explain.Alignment;
import dev.hyna.explain.Explanation;
import dev.hyna.explain.StepText;
import dev.hyna.kripke.Execution;
import dev.hyna.kripke.Transition;
import dev.hyna.policy.Hypernode;
import dev.hyna.program.Step;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One or two runs of a finding side by side, cut into slices, with the steps that do not matter
 * folded.
 */
public final class RunTable {
  /** Up to so many steps, nothing is folded. */
  private static final int SHORT = 12;

  /** How many steps that merely act or differ are kept from each end of a long table. */
  private static final int KEPT_AT_EACH_END = 10;

  /** One line of the table. */
  public sealed interface Row {}

  /** A slice begins. The node is the one in force. */
  public record Slice(int index, Hypernode node, boolean fails) implements Row {}

  /**
   * A step of one run or of both.
   *
   * @param differs whether the runs do different things here
   */
  public record Steps(Alignment.Row positions, boolean differs) implements Row {}

  /** Rows that are left out; none is a fold itself. */
  public record Fold(List<Row> hidden) implements Row {}

  private final List<Explanation.ShownRun> runs;
  private final List<Row> rows = new ArrayList<>();
  private final BitSet essential = new BitSet();
  private final BitSet notable = new BitSet();

  private RunTable(List<Explanation.ShownRun> runs) {
    this.runs = runs;
  }

  /**
   * Lays out some of a finding's runs.
   *
   * @param runs one or two
   * @param unfolded whether to keep every step, bookkeeping included
   */
  public static List<Row> of(
      Explanation finding, List<Explanation.ShownRun> runs, boolean unfolded) {
    RunTable table = new RunTable(runs);
    table.fill(finding.violation(), unfolded);
    return unfolded || table.rows.size() <= SHORT ? table.rows : table.folded();
  }

  private void fill(Violation violation, boolean unfolded) {
    Execution left = runs.get(0).execution();
    Execution right =
        runs.size() > 1 ? runs.get(1).execution() : new Execution(left.initial(), List.of());
    int last = violation.history().size();
    Hypernode node = violation.policy().initial();
    int slice = 0;
    int[] actions = new int[2];
    essential.set(0);
    rows.add(new Slice(0, node, last == 0));
    for (Alignment.Row row : Alignment.of(left, right)) {
      add(row, unfolded);
      for (int side = 0; side < runs.size(); side++) {
        Transition transition = at(row, side);
        actions[side] += transition != null && transition.action() != null ? 1 : 0;
      }
      if (slice < last && actions[0] > slice && actions[runs.size() - 1] > slice) {
        node = violation.policy().next(node, violation.history().get(slice++));
        essential.set(rows.size(), slice == last);
        rows.add(new Slice(slice, node, slice == last));
      }
    }
  }

  private void add(Alignment.Row row, boolean unfolded) {
    boolean key = false;
    boolean acts = false;
    boolean shows = unfolded;
    List<List<String>> effects = new ArrayList<>();
    for (int side = 0; side < runs.size(); side++) {
      Transition transition = at(row, side);
      if (transition != null) {
        key |= Collections.binarySearch(runs.get(side).keySteps(), row.of(side)) >= 0;
        acts |= transition.action() != null;
        shows |= !StepText.isBookkeeping(transition) && !leadsOn(side, row.of(side));
        effects.add(StepText.effects(transition));
      }
    }
    if (key || shows) {
      boolean differs =
          effects.size() < runs.size() || !effects.get(0).equals(effects.get(effects.size() - 1));
      essential.set(rows.size(), key);
      notable.set(rows.size(), acts || differs || runs.size() == 1);
      rows.add(new Steps(row, differs));
    }
  }

  /** Whether a step shows nothing, and the same statement goes on at once, as in Java it may. */
  private boolean leadsOn(int side, int position) {
    List<Transition> run = runs.get(side).execution().transitions();
    Step step = run.get(position).step();
    Step next = position + 1 < run.size() ? run.get(position + 1).step() : null;
    return next != null
        && next.thread() == step.thread()
        && next.origin().span().equals(step.origin().span())
        && StepText.effects(run.get(position)).isEmpty();
  }

  private @Nullable Transition at(Alignment.Row row, int side) {
    return row.of(side) == Explanation.NONE
        ? null
        : runs.get(side).execution().transitions().get(row.of(side));
  }

  private List<Row> folded() {
    BitSet kept = (BitSet) essential.clone();
    int count = notable.cardinality();
    int seen = 0;
    for (int at = notable.nextSetBit(0); at >= 0; at = notable.nextSetBit(at + 1), seen++) {
      if (seen < KEPT_AT_EACH_END || seen >= count - KEPT_AT_EACH_END) {
        kept.set(at);
      }
    }
    List<Row> folded = new ArrayList<>();
    for (int at = 0; at < rows.size(); ) {
      if (kept.get(at) || rows.get(at) instanceof Slice) {
        folded.add(rows.get(at++));
        continue;
      }
      int next = kept.nextSetBit(at);
      int end = next < 0 ? rows.size() : next;
      List<Row> hidden = rows.subList(at, end);
      if (hidden.size() < 3) {
        folded.addAll(hidden);
      } else {
        folded.add(new Fold(hidden));
      }
      at = end;
    }
    return folded;
  }
}
