package dev.hyna.policy;

import dev.hyna.program.Action;
import dev.hyna.source.Span;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A state of a policy.
 *
 * @param index its position in {@link PolicyAutomaton#nodes}
 * @param span null in the default policy
 */
public record Hypernode(
    int index, String name, List<Part> parts, List<Edge> edges, @Nullable Span span) {
  /** One {@code on} clause; the target is a node's index. */
  public record Edge(List<ActionPattern> patterns, int target, @Nullable Span span) {
    /** The patterns as they stand after {@code on}. */
    public String label() {
      return patterns.stream()
          .map(ActionPattern::toString)
          .distinct()
          .collect(Collectors.joining(", "));
    }
  }

  public Hypernode {
    parts = List.copyOf(parts);
    edges = List.copyOf(edges);
  }

  /** The first clause that matches. With none, the node is kept. */
  public @Nullable Edge edgeFor(Action action) {
    for (Edge edge : edges) {
      if (edge.patterns().stream().anyMatch(pattern -> pattern.matches(action))) {
        return edge;
      }
    }
    return null;
  }

  @Override
  public String toString() {
    return name;
  }
}
