package dev.hyna.check.logic;

import dev.hyna.work.Budget;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * What the cycles of a slice mean for its tracks. Two tracks drift apart without bound exactly if
 * some cycle spells more letters of one than of the other while both can still get a letter
 * afterwards. Each question takes linear time.
 */
final class Cycles {
  private final Slice slice;
  private final int[] component;

  /**
   * Within each component, a tree of edges towards its root; the nodes are listed after their
   * parents.
   */
  private final int[] treeEdge;

  private final IntArrayList treeOrder = new IntArrayList();
  private final IntArrayList cyclicEdges = new IntArrayList();
  private final List<BitSet> live = new ArrayList<>();
  private final BitSet endless = new BitSet();

  /** Kosaraju's algorithm. */
  Cycles(Slice slice, Budget budget) {
    this.slice = slice;
    this.component = new int[slice.nodeCount()];
    this.treeEdge = new int[slice.nodeCount()];
    Arrays.fill(component, -1);
    Arrays.fill(treeEdge, -1);
    for (IntArrayList finished = finishingOrder(budget); !finished.isEmpty(); ) {
      int root = finished.popInt();
      if (component[root] < 0) {
        collect(root, budget);
      }
    }
    for (int track = 0; track < slice.width(); track++) {
      live.add(reachingLetter(track, budget));
      for (int edge : cyclicEdges) {
        if (slice.spells(edge, track)) {
          endless.set(track);
        }
      }
    }
  }

  /** Whether the track has infinitely many words. */
  boolean isEndless(int track) {
    return endless.get(track);
  }

  /** Whether the track can get another letter after this node. */
  boolean isLive(int track, int node) {
    return live.get(track).get(node);
  }

  /** The first two of these tracks whose lag has no bound; none if every lag has one. */
  IntList drifting(IntList tracks, Budget budget) {
    for (int second : tracks) {
      for (int first : tracks) {
        if (first < second && drift(first, second, budget)) {
          return IntList.of(first, second);
        }
      }
    }
    return IntList.of();
  }

  /**
   * All cycles of a component are balanced exactly if each node has a lead that every edge agrees
   * with.
   */
  private boolean drift(int first, int second, Budget budget) {
    if (!isEndless(first) && !isEndless(second)) {
      return false;
    }
    budget.spend(slice.edgeCount());
    IntUnaryOperator gain =
        edge -> (slice.spells(edge, first) ? 1 : 0) - (slice.spells(edge, second) ? 1 : 0);
    int[] lead = new int[slice.nodeCount()];
    for (int node : treeOrder) {
      if (treeEdge[node] >= 0) {
        lead[node] = lead[slice.target(treeEdge[node])] - gain.applyAsInt(treeEdge[node]);
      }
    }
    return cyclicEdges
        .intStream()
        .anyMatch(
            edge -> {
              int node = slice.source(edge);
              return isLive(first, node)
                  && isLive(second, node)
                  && lead[node] + gain.applyAsInt(edge) != lead[slice.target(edge)];
            });
  }

  /** Depth first. On the stack, the complement of a node marks the end of its visit. */
  private IntArrayList finishingOrder(Budget budget) {
    IntArrayList finished = new IntArrayList();
    BitSet seen = new BitSet();
    IntArrayList stack = IntArrayList.of(Slice.SOURCE);
    while (!stack.isEmpty()) {
      budget.spend(1);
      int node = stack.popInt();
      if (node < 0) {
        finished.add(~node);
      } else if (!seen.get(node)) {
        seen.set(node);
        stack.add(~node);
        for (int edge : slice.edgesFrom(node)) {
          stack.add(slice.target(edge));
        }
      }
    }
    return finished;
  }

  private void collect(int root, Budget budget) {
    component[root] = root;
    treeOrder.add(root);
    for (int next = treeOrder.size() - 1; next < treeOrder.size(); next++) {
      for (int edge : slice.edgesTo(treeOrder.getInt(next))) {
        budget.spend(1);
        int node = slice.source(edge);
        if (component[node] < 0) {
          component[node] = root;
          treeEdge[node] = edge;
          treeOrder.add(node);
        }
        if (component[node] == root) {
          cyclicEdges.add(edge);
        }
      }
    }
  }

  /**
   * Components are listed in topological order, so going backwards sees what an edge leads to
   * first.
   */
  private BitSet reachingLetter(int track, Budget budget) {
    budget.spend(slice.edgeCount());
    BitSet roots = new BitSet();
    for (int place = treeOrder.size() - 1; place >= 0; place--) {
      int node = treeOrder.getInt(place);
      for (int edge : slice.edgesFrom(node)) {
        if (slice.spells(edge, track) || roots.get(component[slice.target(edge)])) {
          roots.set(component[node]);
        }
      }
    }
    BitSet nodes = new BitSet();
    for (int node : treeOrder) {
      if (roots.get(component[node])) {
        nodes.set(node);
      }
    }
    return nodes;
  }
}
