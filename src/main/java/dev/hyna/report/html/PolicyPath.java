package dev.hyna.report.html;

import dev.hyna.policy.Hypernode;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.program.Action;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The way that one run's actions take through one policy. */
final class PolicyPath {
  /** The node that a policy stands in and, just after an action, the edge that led there. */
  record State(int policy, int node, @Nullable Integer from, @Nullable Integer edge) {}

  private final int position;
  private final List<Action> actions;
  private final List<Hypernode> nodes = new ArrayList<>();

  /** The position is that of the policy among those of the result. */
  PolicyPath(PolicyAutomaton policy, int position, List<Action> actions) {
    this.position = position;
    this.actions = actions;
    nodes.add(policy.initial());
    actions.forEach(action -> nodes.add(policy.next(nodes.get(nodes.size() - 1), action)));
  }

  /** A run that never reaches the segment stays in its last node. */
  Hypernode nodeIn(int segment) {
    return nodes.get(Math.min(segment, actions.size()));
  }

  State state(int segment, boolean justActed) {
    int node = nodeIn(segment).index();
    if (!justActed) {
      return new State(position, node, null, null);
    }
    Hypernode from = nodes.get(segment - 1);
    Hypernode.Edge edge = from.edgeFor(actions.get(segment - 1));
    return new State(
        position, node, from.index(), edge == null ? null : from.edges().indexOf(edge));
  }
}
