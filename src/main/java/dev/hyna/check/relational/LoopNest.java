package dev.hyna.check.relational;

import dev.hyna.flow.WeakTopologicalOrder;
import dev.hyna.flow.WeakTopologicalOrder.Loop;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.work.Budget;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The loops around each location, and from them a clock: a key that every step makes larger. A
 * search that always takes the smallest key brings both arms of a branch to their join before it
 * goes on, and all rounds of a loop to its exit.
 */
final class LoopNest {
  private static final int[] NONE = {};

  /** A loop is named by its position here. */
  final List<Loop> loops;

  private final int[][] rank;
  private final int[][][] around;

  LoopNest(Program program, Budget budget) {
    WeakTopologicalOrder order = new WeakTopologicalOrder(program, budget);
    loops = order.loops;
    rank = new int[program.threads().size()][];
    around = new int[rank.length][][];
    for (ThreadGraph thread : program.threads()) {
      rank[thread.id()] = new int[thread.locations()];
      Arrays.setAll(rank[thread.id()], location -> Integer.MAX_VALUE - location);
      around[thread.id()] = new int[thread.locations()][];
      Arrays.fill(around[thread.id()], NONE);
    }
    for (int i = 0; i < order.steps.size(); i++) {
      rank[order.steps.get(i).thread()][order.steps.get(i).from()] = i;
    }
    for (int loop = loops.size() - 1; loop >= 0; loop--) {
      for (Step step : loops.get(loop).steps()) {
        int[] outer = around(step.thread(), step.from());
        if (outer.length == 0 || outer[outer.length - 1] != loop) {
          around[step.thread()][step.from()] = Arrays.copyOf(outer, outer.length + 1);
          around[step.thread()][step.from()][outer.length] = loop;
        }
      }
    }
  }

  /** From the outermost to the innermost. */
  int[] around(int thread, int location) {
    return around[thread][location];
  }

  boolean isInside(int loop, int location) {
    return Arrays.stream(around(loops.get(loop).thread(), location)).anyMatch(one -> one == loop);
  }

  /** How many of the loops around its start the step stays inside. */
  int depthKept(Step step) {
    int[] from = around(step.thread(), step.from());
    int differs = Arrays.mismatch(from, around(step.thread(), step.to()));
    return differs < 0 ? from.length : differs;
  }

  /** The loop whose next round the step begins, or -1. */
  int repeatedBy(Step step) {
    int kept = depthKept(step);
    int loop = kept == 0 ? -1 : around(step.thread(), step.to())[kept - 1];
    return loop >= 0 && loops.get(loop).head() == step.to() ? loop : -1;
  }

  /** The rounds that a thread has made of each loop around it, after a step. */
  int[] advance(int[] rounds, Step step) {
    int depth = around(step.thread(), step.to()).length;
    int kept = depthKept(step);
    int[] after = Arrays.copyOf(Arrays.copyOf(rounds, kept), depth);
    if (repeatedBy(step) >= 0) {
      after[kept - 1]++;
    }
    return after;
  }

  /** No rounds yet, for threads at these locations. */
  int[][] fresh(int[] locations) {
    int[][] rounds = new int[locations.length][];
    Arrays.setAll(rounds, thread -> new int[around(thread, locations[thread]).length]);
    return rounds;
  }

  int[] clock(SymbolicState state) {
    IntArrayList key = new IntArrayList();
    for (int thread = 0; thread < rank.length; thread++) {
      int[] nest = around(thread, state.location(thread));
      for (int depth = 0; depth < nest.length; depth++) {
        key.add(rank[thread][loops.get(nest[depth]).head()]);
        key.add(state.rounds[thread][depth]);
      }
      key.add(rank[thread][state.location(thread)]);
    }
    return key.toIntArray();
  }

  /** Whether some step that can be taken leads out of the loop. */
  boolean canBeLeft(Program program, int loop) {
    List<Step> leaving = new ArrayList<>();
    for (Step step : loops.get(loop).steps()) {
      leaving.addAll(program.threads().get(step.thread()).stepsFrom(step.from()));
    }
    return leaving.stream().anyMatch(step -> !step.guard().is(false) && !isInside(loop, step.to()));
  }

  int line(int loop) {
    return loops.get(loop).steps().stream()
        .mapToInt(step -> step.origin().span().line())
        .min()
        .orElseThrow();
  }
}
