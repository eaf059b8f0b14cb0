package dev.hyna.report.export;

import dev.hyna.explain.FormText;
import dev.hyna.kripke.World;
import dev.hyna.kripke.WorldGraph;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.report.Columns;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** A Kripke structure: a node for each world, and an edge for each step. */
final class StructureDiagram {
  private StructureDiagram() {}

  static Diagram of(Listing listing) {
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
    String statement = Columns.cut(FormText.of(program).statement(step), 40);
    label.add(
        "line " + step.origin().span().line() + (statement.isEmpty() ? "" : ": " + statement));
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
}
