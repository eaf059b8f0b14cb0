package dev.hyna.check.symbolic;

import dev.hyna.check.symbolic.bdd.Arena;
import dev.hyna.check.symbolic.bdd.Bdd;
import dev.hyna.check.symbolic.bdd.Root;
import dev.hyna.policy.Formula;
import dev.hyna.program.Action;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Decides a policy on two copies that agree on every action, so that no action is ever listed.
 * Layer n holds the pairs of entry worlds that first have a common history after n actions. A
 * failing pair is traced back to one such history, on which a single copy then finds the runs.
 */
final class HistoryProduct {
  /** By stage: the pairs of entry worlds, and those that silent moves lead to from there. */
  private record Layer(Map<Integer, Integer> entries, Map<Integer, Integer> inside) {}

  private final Obligations obligations;
  private final EncodedStructure structure;
  private final StateSpace space;
  private final Bdd bdd;
  private final WorldPairs pairs;
  private final boolean sameStart;
  private final List<Layer> layers = new ArrayList<>();
  private final Map<Integer, Root> seen = new HashMap<>();
  private final Map<Obligations.Goal, LetterProduct> products = new HashMap<>();

  HistoryProduct(Obligations obligations, boolean sameStart) {
    this.obligations = obligations;
    this.structure = obligations.structure;
    this.space = structure.space;
    this.bdd = space.bdd;
    this.pairs = new WorldPairs(structure);
    this.sameStart = sameStart;
  }

  /** The obligations must know all stages that can be reached. */
  void run() {
    Arena arena = bdd.arena();
    for (Map<Integer, Integer> entries = unseen(Map.of(0, pairs.initial(sameStart)));
        !entries.isEmpty();
        entries = advance()) {
      layers.add(new Layer(entries, new TreeMap<>()));
      for (Map.Entry<Integer, Integer> stage : entries.entrySet()) {
        for (Obligations.Goal goal : obligations.goals(stage.getKey())) {
          BitSet failing = obligations.isOpen(goal) ? failingPair(goal, stage.getValue()) : null;
          if (failing != null) {
            report(goal, stage.getKey(), failing);
          }
          arena.keepOnly();
        }
      }
      if (!obligations.hasOpenGoals()) {
        return;
      }
    }
  }

  private @Nullable BitSet failingPair(Obligations.Goal goal, int entries) {
    Formula.Determinism determinism = goal.determinism();
    if (determinism != null) {
      return products
          .computeIfAbsent(goal, first -> new LetterProduct(obligations, pairs, determinism))
          .search(entries);
    }
    int apart = pairs.closingApart(entries);
    return apart == Bdd.FALSE ? null : space.pick(apart);
  }

  private Map<Integer, Integer> advance() {
    Layer last = layers.get(layers.size() - 1);
    Map<Integer, Integer> next = new TreeMap<>();
    for (Map.Entry<Integer, Integer> stage : last.entries().entrySet()) {
      List<PolicyMonitor.Edge> edges = obligations.monitor.edges(stage.getKey());
      if (structure.actions.isEmpty() || edges.isEmpty()) {
        continue;
      }
      int inside = bdd.keep(structure.silentMoves.closureOfBoth(stage.getValue()));
      last.inside().put(stage.getKey(), inside);
      int after = pairs.afterAction(inside);
      for (PolicyMonitor.Edge edge : edges) {
        next.put(
            edge.target(),
            bdd.or(
                next.getOrDefault(edge.target(), Bdd.FALSE),
                bdd.andExists(after, edge.actions(), space.actionCube)));
      }
    }
    return unseen(next);
  }

  private Map<Integer, Integer> unseen(Map<Integer, Integer> entries) {
    Map<Integer, Integer> unseen = new TreeMap<>();
    for (Map.Entry<Integer, Integer> stage : entries.entrySet()) {
      Root known = seen.computeIfAbsent(stage.getKey(), first -> bdd.root());
      int fresh = bdd.without(stage.getValue(), known.get());
      if (fresh != Bdd.FALSE) {
        known.set(bdd.or(known.get(), fresh));
        unseen.put(stage.getKey(), bdd.keep(fresh));
      }
    }
    return unseen;
  }

  /** A pair at a stage. */
  private record Position(int stage, BitSet pair) {}

  private void report(Obligations.Goal goal, int stage, BitSet pair) {
    List<Action> history = new ArrayList<>();
    Position position = new Position(stage, pair);
    for (int depth = layers.size() - 2; depth >= 0; depth--) {
      position = stepBack(layers.get(depth), position, history);
    }
    Collections.reverse(history);
    int starts = sameStart ? pairs.world(position.pair(), 0) : structure.initial;
    int entries = starts;
    for (Action action : history) {
      entries =
          bdd.andExists(
              structure.actions.after(structure.silentMoves.closure(entries)),
              space.labels.is(bdd, action),
              space.actionCube);
    }
    obligations.check(goal, starts, history, entries, Long.MAX_VALUE);
    if (obligations.isOpen(goal)) {
      throw new IllegalStateException("two copies fail where one finds no failure");
    }
  }

  private Position stepBack(Layer layer, Position position, List<Action> history) {
    for (Map.Entry<Integer, Integer> stage : layer.inside().entrySet()) {
      for (PolicyMonitor.Edge edge : obligations.monitor.edges(stage.getKey())) {
        int sources =
            edge.target() == position.stage()
                ? bdd.and(pairs.beforeAction(position.pair(), stage.getValue()), edge.actions())
                : Bdd.FALSE;
        if (sources != Bdd.FALSE) {
          BitSet source = space.pick(sources);
          history.add(space.labels.read(source));
          return new Position(
              stage.getKey(),
              pairs.origin(
                  structure.silentMoves,
                  source,
                  Objects.requireNonNull(layer.entries().get(stage.getKey()))));
        }
      }
    }
    throw new IllegalStateException("a pair has no predecessor");
  }
}
