package dev.hyna.check.symbolic;

import dev.hyna.check.symbolic.bdd.Arena;
import dev.hyna.check.symbolic.bdd.Bdd;
import dev.hyna.check.symbolic.bdd.Root;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/** Forgets the history, and finds all entry worlds of each stage with a single copy. */
final class StageEntries {
  private final PolicyMonitor monitor;
  private final EncodedStructure structure;
  private final Bdd bdd;
  private final Map<Integer, Root> entries = new TreeMap<>();
  private final BitSet pending = new BitSet();

  StageEntries(EncodedStructure structure, PolicyMonitor monitor) {
    this.monitor = monitor;
    this.structure = structure;
    this.bdd = structure.space.bdd;
    Map<Integer, Moves> staying = new HashMap<>();
    Arena arena = bdd.arena();
    enter(0, structure.initial);
    for (int stage = 0; stage >= 0; stage = pending.nextSetBit(0)) {
      int after =
          structure.actions.after(
              staysForGood(stage)
                  ? structure.reachable
                  : staying.computeIfAbsent(stage, this::staying).closure(of(stage)));
      for (PolicyMonitor.Edge edge : monitor.edges(stage)) {
        enter(edge.target(), bdd.andExists(after, edge.actions(), structure.space.actionCube));
      }
      pending.clear(stage);
      arena.keepOnly();
    }
  }

  /** Exactly those that some history leads to. */
  Set<Integer> stages() {
    return entries.keySet();
  }

  int of(int stage) {
    return Objects.requireNonNull(entries.get(stage)).get();
  }

  private void enter(int stage, int worlds) {
    if (worlds != Bdd.FALSE) {
      Root known = entries.computeIfAbsent(stage, first -> bdd.root());
      if (!bdd.implies(worlds, known.get())) {
        known.set(bdd.or(known.get(), worlds));
        pending.set(stage);
      }
    }
  }

  private boolean staysForGood(int stage) {
    return stage == 0 && keeping(stage) == Bdd.TRUE;
  }

  /** The actions that do not leave the stage. */
  private int keeping(int stage) {
    for (PolicyMonitor.Edge edge : monitor.edges(stage)) {
      if (edge.target() == stage) {
        return edge.actions();
      }
    }
    return Bdd.FALSE;
  }

  private Moves staying(int stage) {
    List<Relation> relations = new ArrayList<>();
    for (EncodedStep encoded : structure.steps()) {
      Relation move = encoded.known();
      relations.add(
          encoded.step().acts()
              ? move.with(
                  bdd.andExists(
                      encoded.labelled().diagram(), keeping(stage), structure.space.actionCube))
              : move);
    }
    return new Moves(structure.space, relations);
  }
}
