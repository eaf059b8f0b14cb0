package dev.hyna.flow;

import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.work.Budget;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The shape of one thread's reachable control flow: an order for backward analyses, and its loops.
 */
public final class FlowGraph {
  public final ThreadGraph thread;

  /**
   * The reachable locations but {@code IDLE}, each after its successors except along back edges.
   */
  public final IntList postorder = new IntArrayList();

  /**
   * The targets of back edges, inner loops first, each with the locations of its loop; none for a
   * loop with several entries.
   */
  public final Map<Integer, Set<Integer>> loops = new LinkedHashMap<>();

  private final List<List<Step>> leaving = new ArrayList<>();
  private final List<List<Step>> entering = new ArrayList<>();
  private final int[] discovered;
  private final int[] finished;

  public FlowGraph(ThreadGraph thread, Budget budget) {
    this.thread = thread;
    this.discovered = new int[thread.locations()];
    this.finished = new int[thread.locations()];
    for (int location = 0; location < thread.locations(); location++) {
      List<Step> possible =
          thread.stepsFrom(location).stream().filter(step -> !step.guard().is(false)).toList();
      // A step that can never be taken still tells where the thread waits.
      leaving.add(possible.isEmpty() ? thread.stepsFrom(location) : possible);
      entering.add(new ArrayList<>(1));
    }
    search();
    for (int head : postorder.toIntArray()) {
      if (entering.get(head).stream().anyMatch(this::isBackEdge)) {
        loops.put(head, loopOf(head, budget));
      }
    }
  }

  public List<Step> stepsFrom(int location) {
    return leaving.get(location);
  }

  public boolean isBackEdge(Step step) {
    return step.to() != ThreadGraph.IDLE && isAncestor(step.to(), step.from());
  }

  /** Whether just one step is enabled here in every world, and finding it causes no run error. */
  public boolean isDecided(int location) {
    List<Step> steps = stepsFrom(location);
    return (steps.size() == 1 && steps.get(0).guard().is(true))
        || (steps.size() == 2 && !steps.get(0).guard().canFail() && Step.areExclusive(steps));
  }

  public boolean mayRepeat(int location) {
    return loops.values().stream().anyMatch(body -> body.isEmpty() || body.contains(location));
  }

  private boolean isAncestor(int ancestor, int location) {
    return discovered[ancestor] <= discovered[location] && finished[location] <= finished[ancestor];
  }

  private void search() {
    int[] nextStep = new int[thread.locations()];
    IntArrayList stack = new IntArrayList();
    int clock = 0;
    if (thread.entry() != ThreadGraph.IDLE) {
      stack.add(thread.entry());
      discovered[thread.entry()] = ++clock;
    }
    while (!stack.isEmpty()) {
      int location = stack.topInt();
      if (nextStep[location] == stepsFrom(location).size()) {
        finished[location] = ++clock;
        postorder.add(stack.popInt());
        continue;
      }
      Step step = stepsFrom(location).get(nextStep[location]++);
      entering.get(step.to()).add(step);
      if (step.to() != ThreadGraph.IDLE && discovered[step.to()] == 0) {
        discovered[step.to()] = ++clock;
        stack.add(step.to());
      }
    }
  }

  private Set<Integer> loopOf(int head, Budget budget) {
    Set<Integer> body = new LinkedHashSet<>(List.of(head));
    Deque<Step> pending =
        new ArrayDeque<>(entering.get(head).stream().filter(this::isBackEdge).toList());
    while (!pending.isEmpty()) {
      budget.spend(1);
      int location = pending.pop().from();
      if (!isAncestor(head, location)) {
        return Set.of();
      }
      if (body.add(location)) {
        pending.addAll(entering.get(location));
      }
    }
    return body;
  }
}
