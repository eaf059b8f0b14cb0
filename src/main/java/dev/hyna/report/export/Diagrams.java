package dev.hyna.report.export;

import dev.hyna.explain.StepText;
import dev.hyna.kripke.World;
import dev.hyna.kripke.WorldGraph;
import dev.hyna.policy.ActionPattern;
import dev.hyna.policy.Hypernode;
import dev.hyna.policy.Policy;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.report.Columns;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/** The diagrams of a Kripke structure and of policy automata. */
final class Diagrams {
  private Diagrams() {}

  static Diagram structure(Listing listing) {
    Diagram diagram = new Diagram();
    WorldGraph graph = listing.graph();
    int[] worlds = listing.worlds();
    Diagram.Element[] nodes = new Diagram.Element[graph.size()];
    for (int number : worlds) {
      World world = graph.world(number);
      String values =
          listing.cells().stream()
              .map(cell -> cell + "=" + world.value(cell))
              .collect(Collectors.joining(" "));
      nodes[number] =
          diagram.node(
              Listing.name(number),
              List.of(
                  Listing.name(number) + (listing.isBlocked(number) ? " blocked" : ""), values));
      nodes[number].initial(listing.isInitial(number));
      if (graph.isFinished(number)) {
        nodes[number].look("peripheries", "2");
      }
    }
    for (int number : worlds) {
      for (Listing.Edge edge : listing.edgesFrom(number)) {
        if (nodes[edge.to()] == null) {
          nodes[edge.to()] =
              diagram.node(Listing.name(edge.to()), List.of("run error")).look("style", "dashed");
        }
        Diagram.Element drawn =
            diagram.edge(nodes[number], nodes[edge.to()], label(edge, graph.program()));
        if (edge.action() != null) {
          drawn.look("style", "bold").look("color", "blue");
        }
      }
    }
    return diagram;
  }

  private static List<String> label(Listing.Edge edge, Program program) {
    Step step = edge.step();
    List<String> label = new ArrayList<>();
    if (program.threads().size() > 1) {
      label.add(program.threads().get(step.thread()).name());
    }
    label.add(
        "line "
            + step.origin().span().line()
            + (program.form() == Program.Form.CODE
                ? ": " + Columns.cut(StepText.statement(step), 40)
                : ""));
    if (edge.action() != null) {
      label.add(edge.action().toString());
    }
    if (edge.output() != null) {
      label.add(edge.output().channel() + " gets " + edge.output().value());
    }
    if (edge.error() != null) {
      label.add(edge.error().message());
    }
    return label;
  }

  static Diagram policies(List<Policy> policies) {
    Diagram diagram = new Diagram();
    for (Policy policy : policies) {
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
          String patterns =
              edge.patterns().stream()
                  .map(ActionPattern::toString)
                  .distinct()
                  .collect(Collectors.joining(", "));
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
      Diagram diagram, String prefix, Policy policy, Hypernode node, List<String> more) {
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
