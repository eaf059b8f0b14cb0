package dev.hyna.frontend.hyn.lower;

import dev.hyna.program.Effect;
import dev.hyna.program.Expr;
import dev.hyna.program.Origin;
import dev.hyna.program.ProgramBuilder;
import dev.hyna.program.Rewriter;
import dev.hyna.program.ThreadGraph;
import java.util.ArrayList;
import java.util.List;

/**
 * One thread's graph while it is lowered. Steps join labels, and labels can be merged, so control
 * flows together without a step of its own.
 */
final class ThreadDraft {
  /** The label at which the thread starts. */
  static final int ENTRY = 1;

  /** The label at which it has finished. */
  static final int EXIT = 0;

  private record Edge(int from, int to, Expr guard, List<Effect> effects, Origin origin) {}

  private final ProgramBuilder.ThreadBuilder builder;
  private final String name;
  private final List<Edge> edges = new ArrayList<>();

  /** A union-find forest in which every label points at itself or at a smaller one. */
  private final List<Integer> merged = new ArrayList<>(List.of(EXIT, ENTRY));

  ThreadDraft(ProgramBuilder.ThreadBuilder builder, String name) {
    this.builder = builder;
    this.name = name;
  }

  int id() {
    return builder.id();
  }

  String name() {
    return name;
  }

  int newLabel() {
    merged.add(merged.size());
    return merged.size() - 1;
  }

  /** Returns the label after the step. */
  int step(int from, Expr guard, List<Effect> effects, Origin origin) {
    int to = newLabel();
    edges.add(new Edge(from, to, guard, effects, origin));
    return to;
  }

  /** Makes two labels one location. Steps may leave at most one of them so far. */
  void merge(int one, int other) {
    int a = root(one);
    int b = root(other);
    merged.set(Math.max(a, b), Math.min(a, b));
  }

  private int root(int label) {
    int at = label;
    while (merged.get(at) != at) {
      merged.set(at, merged.get(merged.get(at)));
      at = merged.get(at);
    }
    return at;
  }

  void finish(Rewriter mutexes) {
    int[] locations = new int[merged.size()];
    locations[EXIT] = ThreadGraph.IDLE;
    for (int label = ENTRY; label < locations.length; label++) {
      locations[label] = root(label) == label ? builder.newLocation() : locations[root(label)];
    }
    builder.setEntry(locations[ENTRY]);
    for (Edge edge : edges) {
      builder.step(
          locations[edge.from()],
          locations[edge.to()],
          mutexes.rewrite(edge.guard()),
          mutexes.rewrite(edge.effects()),
          edge.origin());
    }
  }
}
