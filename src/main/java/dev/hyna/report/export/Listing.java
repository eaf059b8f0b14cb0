package dev.hyna.report.export;

import dev.hyna.kripke.Interpreter;
import dev.hyna.kripke.Move;
import dev.hyna.kripke.Transition;
import dev.hyna.kripke.WorldGraph;
import dev.hyna.program.Action;
import dev.hyna.program.Cell;
import dev.hyna.program.RunError;
import dev.hyna.program.Step;
import dev.hyna.work.Budget;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The worlds and edges of a graph, one by one. A crashed world is left out: the edge into it has
 * the error.
 */
final class Listing {
  /** An upper estimate of what one world or edge takes on its way into a document. */
  private static final int BYTES_EACH = 1000;

  /** One edge. With an error, its target is a crashed world. */
  record Edge(
      int from,
      int to,
      Step step,
      @Nullable Action action,
      Transition.@Nullable Output output,
      @Nullable RunError error) {}

  private final WorldGraph graph;
  private final Budget budget;
  private final Interpreter interpreter;
  private final List<Cell> cells;

  Listing(WorldGraph graph, Budget budget) {
    this.graph = graph;
    this.budget = budget;
    this.interpreter = new Interpreter(graph.program());
    this.cells =
        graph.program().globals().stream().flatMap(variable -> variable.cells().stream()).toList();
  }

  static String name(int world) {
    return "w" + world;
  }

  WorldGraph graph() {
    return graph;
  }

  /** The cells of the global variables. */
  List<Cell> cells() {
    return cells;
  }

  int[] worlds() {
    budget.requireMemory(
        (long) BYTES_EACH * graph.edgeCount() + (BYTES_EACH + 16L * cells.size()) * graph.size());
    return IntStream.range(0, graph.size())
        .filter(world -> !graph.world(world).crashed())
        .toArray();
  }

  boolean isInitial(int world) {
    return world < graph.initialCount();
  }

  boolean isBlocked(int world) {
    return graph.firstEdge(world) == graph.firstEdge(world + 1) && !graph.isFinished(world);
  }

  Collection<Edge> edgesFrom(int world) {
    Set<Edge> edges = new LinkedHashSet<>();
    for (int edge = graph.firstEdge(world); edge < graph.firstEdge(world + 1); edge++) {
      budget.spend(16L + cells.size());
      RunError error = null;
      if (graph.world(graph.target(edge)).crashed()) {
        error =
            Objects.requireNonNull(
                    interpreter.apply(
                        graph.world(world), new Move(graph.step(edge), graph.input(edge))))
                .error();
      }
      edges.add(
          new Edge(
              world,
              graph.target(edge),
              graph.step(edge),
              graph.acts(edge) ? graph.action(graph.actionNumber(edge)) : null,
              graph.output(edge),
              error));
    }
    return edges;
  }
}
