package dev.hyna.report.export;

import dev.hyna.check.Scope;
import dev.hyna.check.explicit.Endings;
import dev.hyna.check.explicit.History;
import dev.hyna.check.explicit.Region;
import dev.hyna.check.explicit.SliceWalk;
import dev.hyna.explain.Wording;
import dev.hyna.kripke.WorldGraph;
import dev.hyna.policy.Hypernode;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.program.Action;
import dev.hyna.work.Budget;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The product of a structure's slices with each policy. A node is a hypernode with the worlds in
 * which a segment can begin, and each edge that leaves it is a slice with the action that closes
 * it.
 */
final class SliceDiagram {
  private static final int BYTES_FOR_A_WORLD = 32;
  private static final int BYTES_FOR_AN_EDGE = 1000;

  private record Key(int node, IntList entries) {}

  private final Diagram diagram = new Diagram();
  private final WorldGraph graph;
  private final Budget budget;
  private final Endings endings;
  private Diagram.@Nullable Element end;
  private long bytes;

  private SliceDiagram(WorldGraph graph, Budget budget) {
    this.graph = graph;
    this.budget = budget;
    this.endings = new Endings(graph, budget);
  }

  static Diagram of(WorldGraph graph, List<PolicyAutomaton> policies, Budget budget) {
    SliceDiagram slices = new SliceDiagram(graph, budget);
    policies.forEach(slices::add);
    return slices.diagram;
  }

  private void add(PolicyAutomaton policy) {
    SliceWalk walk = new SliceWalk(graph, endings, policy, Scope.ALL, SliceWalk.Skip.EQUAL, budget);
    List<Region> regions = new ArrayList<>();
    Map<Key, Diagram.Element> nodes = new HashMap<>();
    for (Region region = walk.next(); region != null; region = walk.next()) {
      bytes +=
          (long) BYTES_FOR_A_WORLD * region.worlds().size()
              + BYTES_FOR_AN_EDGE * (1L + region.successors().size());
      budget.requireMemory(bytes);
      regions.add(region);
      nodes.put(
          new Key(region.history().node().index(), region.history().entries()),
          node(policy, region));
    }
    for (Region region : regions) {
      Hypernode node = region.history().node();
      Diagram.Element from =
          Objects.requireNonNull(nodes.get(new Key(node.index(), region.history().entries())));
      Map<Integer, Set<Integer>> lines = linesOfActions(region);
      region
          .successors()
          .forEach(
              (number, entries) -> {
                Action action = graph.action(number);
                Diagram.Element to =
                    Objects.requireNonNull(
                        nodes.get(new Key(policy.next(node, action).index(), entries)));
                String where = joined(Objects.requireNonNull(lines.get(number)).stream(), " ");
                diagram
                    .edge(from, to, List.of(action.toString(), "line " + where))
                    .fact("closedBy", action.toString())
                    .fact("lines", where);
              });
      if (region.canEnd()) {
        if (end == null) {
          end = diagram.node("end", List.of("end")).look("peripheries", "2");
        }
        diagram.edge(from, end, List.of("end")).fact("closedBy", "end");
      }
    }
  }

  private Diagram.Element node(PolicyAutomaton policy, Region region) {
    History history = region.history();
    Diagram.Element node =
        PolicyDiagram.hypernode(
                diagram,
                "s",
                policy,
                history.node(),
                List.of(Wording.count(region.worlds().size(), "world")))
            .fact("history", joined(history.actions(graph).stream(), ", "))
            .fact("entries", names(history.entries()))
            .fact("worlds", names(region.worlds()));
    node.initial(history.length() == 0);
    return node;
  }

  private String names(IntList worlds) {
    return joined(
        worlds
            .intStream()
            .filter(world -> !graph.world(world).crashed())
            .sorted()
            .mapToObj(Listing::name),
        " ");
  }

  private Map<Integer, Set<Integer>> linesOfActions(Region region) {
    Map<Integer, Set<Integer>> lines = new HashMap<>();
    for (int world : region.worlds().toIntArray()) {
      for (int edge = graph.firstEdge(world); edge < graph.firstEdge(world + 1); edge++) {
        budget.spend(1);
        if (graph.acts(edge)) {
          lines
              .computeIfAbsent(graph.actionNumber(edge), unused -> new TreeSet<>())
              .add(graph.step(edge).origin().span().line());
        }
      }
    }
    return lines;
  }

  private static String joined(Stream<?> items, String separator) {
    return items.map(String::valueOf).collect(Collectors.joining(separator));
  }
}
