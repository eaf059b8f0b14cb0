package dev.hyna.check.symbolic;

import dev.hyna.check.Scope;
import dev.hyna.check.symbolic.bdd.Bdd;
import dev.hyna.policy.ActionPattern;
import dev.hyna.policy.Hypernode;
import dev.hyna.policy.PolicyAutomaton;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A policy and a scope as one automaton on actions. A <i>stage</i> is a node, together with how
 * many of the scope's patterns the history has matched; stage 0 is the initial one.
 */
final class PolicyMonitor {
  /** The actions that lead to a stage. */
  record Edge(int actions, int target) {}

  final PolicyAutomaton policy;
  private final Scope scope;
  private final Bdd bdd;
  private final LabelFields labels;
  private final Map<Integer, List<Edge>> edges = new HashMap<>();

  PolicyMonitor(EncodedStructure structure, PolicyAutomaton policy, Scope scope) {
    this.policy = policy;
    this.scope = scope;
    this.bdd = structure.space.bdd;
    this.labels = structure.space.labels;
  }

  Hypernode node(int stage) {
    return policy.nodes().get(stage % policy.nodes().size());
  }

  private int matched(int stage) {
    return stage / policy.nodes().size();
  }

  /** Whether the slices that begin at this stage lie in the scope. */
  boolean isChecked(int stage) {
    return matched(stage) == scope.history().size();
  }

  /** Their sets of actions are disjoint. */
  List<Edge> edges(int stage) {
    return edges.computeIfAbsent(stage, this::leaving);
  }

  private List<Edge> leaving(int stage) {
    int remaining =
        isChecked(stage)
            ? (scope.closer() == null ? Bdd.TRUE : Bdd.FALSE)
            : labels.matching(bdd, scope.history().get(matched(stage)));
    int first = (matched(stage) + (isChecked(stage) ? 0 : 1)) * policy.nodes().size();
    Map<Integer, Integer> byNode = new TreeMap<>();
    for (Hypernode.Edge edge : node(stage).edges()) {
      for (ActionPattern pattern : edge.patterns()) {
        int taken = bdd.and(remaining, labels.matching(bdd, pattern));
        byNode.put(edge.target(), bdd.or(byNode.getOrDefault(edge.target(), Bdd.FALSE), taken));
        remaining = bdd.without(remaining, taken);
      }
    }
    byNode.put(
        node(stage).index(),
        bdd.or(byNode.getOrDefault(node(stage).index(), Bdd.FALSE), remaining));
    List<Edge> leaving = new ArrayList<>();
    for (Map.Entry<Integer, Integer> entry : byNode.entrySet()) {
      if (entry.getValue() != Bdd.FALSE) {
        leaving.add(new Edge(bdd.keep(entry.getValue()), first + entry.getKey()));
      }
    }
    return leaving;
  }
}
