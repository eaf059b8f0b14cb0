package dev.hyna.flow;

import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.work.Budget;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The steps and loops of a whole program, in the order of each thread's {@link FlowGraph}. */
public final class WeakTopologicalOrder {
  /**
   * Deeper loops count as part of the one around them: a model can nest as deeply as it has worlds.
   */
  private static final int MAX_NESTING = 13;

  /** Thread by thread. A step that no path of its graph leads to is left out. */
  public final List<Step> steps = new ArrayList<>();

  /** Inner loops come before those around them. */
  public final List<Loop> loops = new ArrayList<>();

  private final Map<Step, Integer> innermost = new HashMap<>();

  /** The steps that stay inside a loop, in order; the first leaves its head. */
  public record Loop(List<Step> steps) {
    public int thread() {
      return steps.get(0).thread();
    }

    public int head() {
      return steps.get(0).from();
    }
  }

  public WeakTopologicalOrder(Program program, Budget budget) {
    for (ThreadGraph thread : program.threads()) {
      IntList starts = IntArrayList.of(thread.entry());
      if (thread.id() == 0) {
        program.starts().forEach(start -> starts.add(start.location()));
      }
      FlowGraph flow = new FlowGraph(thread, starts, budget);
      int[] depth = new int[thread.locations()];
      for (int location : flow.order.toIntArray()) {
        steps.addAll(flow.stepsFrom(location));
        depth[location] = depth[flow.enclosing(location)] + 1;
      }
      for (int head : flow.heads.toIntArray()) {
        if (depth[head] <= MAX_NESTING) {
          Loop loop = new Loop(flow.stepsInside(head));
          loop.steps().forEach(step -> innermost.putIfAbsent(step, loops.size()));
          loops.add(loop);
        }
      }
    }
  }

  /** The position in {@link #loops} of the innermost one that the step stays inside, or -1. */
  public int loopOf(Step step) {
    return innermost.getOrDefault(step, -1);
  }
}
