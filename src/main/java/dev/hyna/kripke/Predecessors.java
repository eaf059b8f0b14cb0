package dev.hyna.kripke;

import dev.hyna.work.Budget;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;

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
    searchBack(
        IntArrayList.wrap(goals.stream().toArray()),
        world -> {
          boolean isNew = !reached.get(world);
          reached.set(world);
          return isNew;
        },
        budget);
    return reached;
  }

  /** Offers each predecessor of the goals, and goes on from those that are taken. */
  public void searchBack(IntList goals, IntPredicate takes, Budget budget) {
    for (IntArrayList pending = new IntArrayList(goals); !pending.isEmpty(); ) {
      int world = pending.popInt();
      budget.spend(1 + (first[world + 1] - first[world]) / 2);
      for (int position = first[world]; position < first[world + 1]; position++) {
        if (takes.test(sources[position])) {
          pending.add(sources[position]);
        }
      }
    }
  }
}
