package dev.hyna.kripke;

import dev.hyna.work.Budget;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The edges of a graph that carry no action, by target: positions {@code first(w)} up to {@code
 * first(w + 1)}.
 */
public final class Predecessors {
  private final int[] first;
  private final int[] sources;
  private final int[] edges;

  Predecessors(WorldGraph graph, Budget budget) {
    first = new int[graph.size() + 2];
    for (int edge = 0; edge < graph.edgeCount(); edge++) {
      if (!graph.acts(edge)) {
        first[graph.target(edge) + 2]++;
      }
    }
    Arrays.setAll(first, i -> i == 0 ? 0 : first[i - 1] + first[i]);
    sources = new int[first[graph.size() + 1]];
    edges = new int[sources.length];
    for (int world = 0; world < graph.size(); world++) {
      budget.spend(1);
      for (int edge = graph.firstEdge(world); edge < graph.firstEdge(world + 1); edge++) {
        if (!graph.acts(edge)) {
          int position = first[graph.target(edge) + 1]++;
          sources[position] = world;
          edges[position] = edge;
        }
      }
    }
  }

  public int first(int world) {
    return first[world];
  }

  public int source(int position) {
    return sources[position];
  }

  public int edge(int position) {
    return edges[position];
  }

  /**
   * The worlds from which one of the goals can be reached without an action, the goals included.
   */
  public BitSet reaching(BitSet goals, Budget budget) {
    BitSet reached = (BitSet) goals.clone();
    IntArrayList pending = IntArrayList.wrap(goals.stream().toArray());
    while (!pending.isEmpty()) {
      int world = pending.popInt();
      budget.spend(1 + (first[world + 1] - first[world]) / 4);
      for (int position = first[world]; position < first[world + 1]; position++) {
        if (!reached.get(sources[position])) {
          reached.set(sources[position]);
          pending.add(sources[position]);
        }
      }
    }
    return reached;
  }
}
