package dev.hyna.check.explicit;

import dev.hyna.check.Scope;
import dev.hyna.kripke.WorldGraph;
import dev.hyna.policy.Hypernode;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.program.Action;
import dev.hyna.work.Budget;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The product of a graph's slices with a policy: a subset construction over actions, breadth first,
 * so that the first history with which anything fails is a shortest one.
 */
public final class SliceWalk {
  /** Which histories need no visit. */
  public enum Skip {
    /** Those with the node and the entries of an earlier one. */
    EQUAL,
    /**
     * Also those whose entries lie inside an earlier one's. Sound only for formulas without {@code
     * exists}.
     */
    SUBSUMED
  }

  private record Position(int node, int patternsMatched) {}

  private final WorldGraph graph;
  private final Endings endings;
  private final PolicyAutomaton policy;
  private final Scope scope;
  private final Skip skip;
  private final Budget budget;
  private final Marks marks;
  private final Map<Position, EntrySets> seen = new HashMap<>();
  private final Queue<History> queue = new ArrayDeque<>();
  private final Set<Integer> reached = new HashSet<>();
  private final BitSet hopeless = new BitSet();

  public SliceWalk(
      WorldGraph graph,
      Endings endings,
      PolicyAutomaton policy,
      Scope scope,
      Skip skip,
      Budget budget) {
    this.graph = graph;
    this.endings = endings;
    this.policy = policy;
    this.scope = scope;
    this.skip = skip;
    this.budget = budget;
    this.marks = new Marks(graph.size());
    if (scope.sameStart()) {
      for (int world = 0; world < graph.initialCount(); world++) {
        offer(new History(null, WorldGraph.NONE, policy.initial(), IntList.of(world)));
      }
    } else {
      offer(
          new History(
              null,
              WorldGraph.NONE,
              policy.initial(),
              IntArrayList.wrap(IntStream.range(0, graph.initialCount()).toArray())));
    }
  }

  /** The region after the next history that the scope admits; null when there is none. */
  public @Nullable Region next() {
    for (History history = queue.poll(); history != null; history = queue.poll()) {
      if (hopeless.get(history.node().index())) {
        continue;
      }
      Region region = Region.of(history, graph, endings, marks, budget);
      boolean admitted = history.length() >= scope.history().size();
      for (Map.Entry<Integer, IntList> successor : region.successors().entrySet()) {
        Action action = graph.action(successor.getKey());
        if (admitted
            ? scope.closer() == null
            : scope.history().get(history.length()).matches(action)) {
          offer(
              new History(
                  history,
                  successor.getKey(),
                  policy.next(history.node(), action),
                  successor.getValue()));
        }
      }
      if (admitted) {
        return region;
      }
    }
    return null;
  }

  /**
   * From now on, leaves out the histories from which the policy cannot get to one of these nodes.
   */
  public void aimAt(List<Hypernode> goals) {
    hopeless.set(0, policy.nodes().size());
    goals.forEach(goal -> hopeless.clear(goal.index()));
    for (boolean grown = true; grown; ) {
      grown = false;
      for (Hypernode node : policy.nodes()) {
        budget.spend(1);
        if (hopeless.get(node.index())
            && node.edges().stream().anyMatch(edge -> !hopeless.get(edge.target()))) {
          hopeless.clear(node.index());
          grown = true;
        }
      }
    }
  }

  /** Whether some history so far leads to the node. */
  public boolean hasReached(Hypernode node) {
    return reached.contains(node.index());
  }

  private void offer(History history) {
    reached.add(history.node().index());
    Position position =
        new Position(history.node().index(), Math.min(history.length(), scope.history().size()));
    if (seen.computeIfAbsent(position, unused -> new EntrySets(skip == Skip.SUBSUMED))
        .add(history.entries(), budget)) {
      queue.add(history);
    }
  }
}
