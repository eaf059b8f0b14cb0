package dev.hyna.flow;

import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;

/**
 * For each location of a thread, the nearest one that every way onward passes: where the arms of a
 * branch meet. An endless loop is given an exit, so that the branches inside it meet too. The
 * algorithm is the iterative one of Cooper, Harvey and Kennedy, on the reversed graph.
 */
public final class PostDominators {
  private static final int UNKNOWN = -1;

  private final List<IntArrayList> successors = new ArrayList<>();
  private final List<IntArrayList> predecessors = new ArrayList<>();
  private final int[] rank;
  private final int[] parent;

  public PostDominators(ThreadGraph thread) {
    for (int location = 0; location < thread.locations(); location++) {
      successors.add(new IntArrayList());
      predecessors.add(new IntArrayList());
    }
    for (Step step : thread.steps()) {
      connect(step.from(), step.to());
    }
    openEndlessLoops(thread);
    IntArrayList order = postorder(ThreadGraph.IDLE, predecessors, new BitSet());
    rank = new int[thread.locations()];
    parent = new int[thread.locations()];
    Arrays.fill(parent, UNKNOWN);
    for (int i = 0; i < order.size(); i++) {
      rank[order.getInt(i)] = i;
    }
    parent[ThreadGraph.IDLE] = ThreadGraph.IDLE;
    for (boolean changed = true; changed; ) {
      changed = false;
      for (int i = order.size() - 2; i >= 0; i--) {
        changed |= update(order.getInt(i));
      }
    }
  }

  public int meetingPoint(int location) {
    return Math.max(parent[location], ThreadGraph.IDLE);
  }

  /** Whether the target is among the next few locations that every way onward passes. */
  public boolean liesAhead(int location, int target, int farthest) {
    int at = location;
    for (int i = 0; i < farthest && at != ThreadGraph.IDLE && at != target; i++) {
      at = meetingPoint(at);
    }
    return at == target;
  }

  private boolean update(int location) {
    int meeting = UNKNOWN;
    for (int i = 0; i < successors.get(location).size(); i++) {
      int other = successors.get(location).getInt(i);
      if (parent[other] == UNKNOWN) {
        continue;
      }
      while (meeting != UNKNOWN && meeting != other) {
        if (rank[meeting] < rank[other]) {
          meeting = parent[meeting];
        } else {
          other = parent[other];
        }
      }
      meeting = other;
    }
    boolean changed = parent[location] != meeting;
    parent[location] = meeting;
    return changed;
  }

  /** A loop that has no way out at all gets one at the end of its body. */
  private void openEndlessLoops(ThreadGraph thread) {
    BitSet exits = new BitSet();
    postorder(ThreadGraph.IDLE, predecessors, exits);
    for (int location : postorder(thread.entry(), successors, new BitSet()).toIntArray()) {
      if (!exits.get(location)) {
        connect(location, ThreadGraph.IDLE);
        postorder(location, predecessors, exits);
      }
    }
  }

  private void connect(int from, int to) {
    successors.get(from).add(to);
    predecessors.get(to).add(from);
  }

  private static IntArrayList postorder(int root, List<IntArrayList> edges, BitSet seen) {
    IntArrayList order = new IntArrayList();
    Deque<int[]> stack = new ArrayDeque<>();
    seen.set(root);
    stack.push(new int[] {root, 0});
    while (!stack.isEmpty()) {
      int[] top = stack.element();
      if (top[1] == edges.get(top[0]).size()) {
        order.add(stack.pop()[0]);
        continue;
      }
      int next = edges.get(top[0]).getInt(top[1]++);
      if (!seen.get(next)) {
        seen.set(next);
        stack.push(new int[] {next, 0});
      }
    }
    return order;
  }
}
