package dev.hyna.check.logic;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;

/** Edges grouped by one of their ends, by a counting sort. */
final class Adjacency {
  private final int[] starts;
  private final int[] edges;

  /** The list gives each edge's end. */
  Adjacency(int nodes, IntList ends) {
    starts = new int[nodes + 1];
    edges = new int[ends.size()];
    for (int edge = 0; edge < edges.length; edge++) {
      starts[ends.getInt(edge)]++;
    }
    for (int node = 0; node < nodes; node++) {
      starts[node + 1] += starts[node];
    }
    for (int edge = edges.length - 1; edge >= 0; edge--) {
      edges[--starts[ends.getInt(edge)]] = edge;
    }
  }

  /** In ascending order. */
  int[] of(int node) {
    return Arrays.copyOfRange(edges, starts[node], starts[node + 1]);
  }
}
