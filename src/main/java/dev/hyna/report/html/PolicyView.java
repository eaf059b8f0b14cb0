package dev.hyna.report.html;

import dev.hyna.policy.Hypernode;
import dev.hyna.policy.Part;
import dev.hyna.policy.PolicyAutomaton;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A hypernode automaton, for the viewer. It has no verdict until it has been checked. */
public record PolicyView(
    String name, @Nullable String verdict, boolean actionsDeterministic, List<Node> nodes) {
  record Node(String name, List<String> parts, List<Edge> edges) {}

  record Edge(String label, int target) {}

  public static PolicyView of(PolicyAutomaton policy, @Nullable String verdict) {
    return new PolicyView(
        policy.name(),
        verdict,
        policy.actionsDeterministic(),
        policy.nodes().stream().map(PolicyView::node).toList());
  }

  private static Node node(Hypernode node) {
    List<String> parts = node.parts().stream().map(Part::text).toList();
    return new Node(
        node.name(),
        parts.isEmpty() ? List.of("true") : parts,
        node.edges().stream().map(edge -> new Edge(edge.label(), edge.target())).toList());
  }
}
