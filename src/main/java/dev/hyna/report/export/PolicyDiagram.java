package dev.hyna.report.export;

import dev.hyna.policy.Hypernode;
import dev.hyna.policy.PolicyAutomaton;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/** Policy automata: a node for each hypernode, and an edge for each {@code on} clause. */
final class PolicyDiagram {
  private PolicyDiagram() {}

  static Diagram of(List<PolicyAutomaton> policies) {
    Diagram diagram = new Diagram();
    for (PolicyAutomaton policy : policies) {
      List<Diagram.Element> nodes = new ArrayList<>();
      for (Hypernode node : policy.nodes()) {
        Diagram.Element drawn = hypernode(diagram, "n", policy, node, List.of());
        drawn.initial(node.index() == 0);
        if (node.span() != null) {
          drawn.fact("line", node.span().line());
        }
        nodes.add(drawn);
      }
      for (Hypernode node : policy.nodes()) {
        for (Hypernode.Edge edge : node.edges()) {
          String patterns = edge.label();
          int line =
              Objects.requireNonNull(edge.span(), "only a written policy has transitions").line();
          diagram
              .edge(
                  nodes.get(node.index()),
                  nodes.get(edge.target()),
                  List.of(patterns, "line " + line))
              .fact("on", patterns)
              .fact("line", line);
        }
      }
    }
    return diagram;
  }

  /** Adds a node that stands for a hypernode, with more lines below its formula. */
  static Diagram.Element hypernode(
      Diagram diagram, String prefix, PolicyAutomaton policy, Hypernode node, List<String> more) {
    String formula =
        node.parts().isEmpty()
            ? "true"
            : node.parts().stream()
                .map(
                    part ->
                        node.parts().size() > 1 && part.builtInTrack() == null
                            ? "(" + part + ")"
                            : part.text())
                .collect(Collectors.joining(" && "));
    List<String> label = new ArrayList<>(List.of(policy.name() + ": " + node.name(), formula));
    label.addAll(more);
    return diagram
        .node(prefix + diagram.size(), label)
        .fact("policy", policy.name())
        .fact("node", node.name())
        .fact("formula", formula);
  }
}
