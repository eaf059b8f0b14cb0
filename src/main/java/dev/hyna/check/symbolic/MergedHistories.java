package dev.hyna.check.symbolic;

import dev.hyna.check.symbolic.bdd.Bdd;
import dev.hyna.check.symbolic.bdd.Region;
import dev.hyna.check.symbolic.bdd.Root;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * Forgets the history, and finds all entry worlds of each stage with a single copy. That tells
 * exactly which stages are reached, and what holds for the union holds for each history alone.
 */
final class MergedHistories {
  private final Agenda agenda;
  private final Structure structure;
  private final Bdd bdd;
  private final Map<Integer, Root> entries = new TreeMap<>();
  private final Map<Integer, Moves> staying = new HashMap<>();
  private final BitSet pending = new BitSet();

  MergedHistories(Agenda agenda) {
    this.agenda = agenda;
    this.structure = agenda.structure;
    this.bdd = structure.bdd;
  }

  void run() {
    Region region = bdd.region();
    enter(0, structure.initial);
    for (int stage = 0; stage >= 0; stage = pending.nextSetBit(0)) {
      int visited =
          staying
              .computeIfAbsent(stage, this::staying)
              .closure(Objects.requireNonNull(entries.get(stage)).get());
      int after = structure.actions.after(visited);
      for (Monitor.Edge edge : agenda.monitor.edges(stage)) {
        enter(edge.target(), bdd.andExists(after, edge.actions(), structure.actionCube));
      }
      pending.clear(stage);
      region.keepOnly();
    }
    for (Map.Entry<Integer, Root> stage : entries.entrySet()) {
      agenda.reach(stage.getKey(), stage.getValue().get());
      for (Agenda.Duty duty : agenda.duties(stage.getKey())) {
        if (agenda.isOpen(duty)) {
          agenda.tryToProve(duty, stage.getValue().get());
        }
        region.keepOnly();
      }
    }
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

  private Moves staying(int stage) {
    int kept = Bdd.FALSE;
    for (Monitor.Edge edge : agenda.monitor.edges(stage)) {
      kept = edge.target() == stage ? edge.actions() : kept;
    }
    List<Relation> relations = new ArrayList<>();
    for (EncodedStep encoded : structure.steps()) {
      Relation move = encoded.plain();
      relations.add(
          encoded.step().acts()
              ? move.with(bdd.andExists(encoded.labelled().diagram(), kept, structure.actionCube))
              : move);
    }
    return structure.moves(relations);
  }
}
