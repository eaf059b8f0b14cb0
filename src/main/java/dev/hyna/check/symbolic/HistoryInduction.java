package dev.hyna.check.symbolic;

import dev.hyna.check.symbolic.bdd.Arena;
import dev.hyna.check.symbolic.bdd.Bdd;
import dev.hyna.policy.Formula;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Proves goals with a single copy, however many and long the histories are. It finds the fields on
 * which any two runs with one history agree when they enter a stage: the largest set whose next
 * values follow from their last ones and the action. Comparing all entry worlds that agree on those
 * fields then covers every slice. It compares more, so a failure here proves nothing.
 */
final class HistoryInduction {
  private final Obligations obligations;
  private final EncodedStructure structure;
  private final StateSpace space;
  private final Bdd bdd;
  private final StageEntries entries;
  private final int keyCube;
  private final Map<Integer, List<Field>> agreed = new HashMap<>();

  HistoryInduction(Obligations obligations, StageEntries entries) {
    this.obligations = obligations;
    this.structure = obligations.structure;
    this.space = structure.space;
    this.bdd = space.bdd;
    this.entries = entries;
    this.keyCube = space.inQ(space.worldCube);
  }

  void run(boolean sameStart) {
    Arena arena = bdd.arena();
    List<Field> all = space.encoding.worldFields;
    agreed.put(0, sameStart ? all : determined(structure.initial, all, Bdd.TRUE));
    BitSet pending = new BitSet();
    for (int stage = 0; stage >= 0; stage = pending.nextSetBit(0)) {
      pending.clear(stage);
      List<PolicyMonitor.Edge> edges =
          structure.actions.isEmpty() ? List.of() : obligations.monitor.edges(stage);
      int after =
          edges.isEmpty()
              ? Bdd.FALSE
              : structure.actions.after(
                  structure.silentMoves.closure(keyed(entries.of(stage), agreed(stage))));
      for (PolicyMonitor.Edge edge : edges) {
        int entering = bdd.and(after, edge.actions());
        if (entering != Bdd.FALSE) {
          List<Field> fewer =
              determined(entering, agreed(edge.target()), bdd.and(keyCube, space.actionCube));
          if (!fewer.equals(agreed.put(edge.target(), fewer))) {
            pending.set(edge.target());
          }
        }
      }
      arena.keepOnly();
    }
    for (int stage : entries.stages()) {
      for (Obligations.Goal goal : obligations.goals(stage)) {
        if (obligations.isOpen(goal) && holds(goal, stage)) {
          goal.close();
        }
        arena.keepOnly();
      }
    }
  }

  private List<Field> agreed(int stage) {
    return agreed.getOrDefault(stage, space.encoding.worldFields);
  }

  private int keyed(int worlds, List<Field> fields) {
    return bdd.and(worlds, space.agree(fields, Field.IN_Q));
  }

  private boolean holds(Obligations.Goal goal, int stage) {
    int keyed = keyed(entries.of(stage), agreed(stage));
    Formula.Determinism determinism = goal.determinism();
    if (determinism == null) {
      return space.ambiguous(
              bdd.andExists(keyed, structure.closesLater(), space.worldCube),
              List.of(space.labels.name),
              keyCube)
          == Bdd.FALSE;
    }
    WordWalk walk = obligations.walk(determinism);
    if (walk.search(keyed, space.tuning.patience()) != null) {
      return false;
    }
    return walk.wasConclusive()
        || holdsLetterByLetter(walk, obligations.observe(determinism.track()), stage);
  }

  /**
   * The same induction within a segment, from one letter to the next. The first letters are known
   * to agree.
   */
  private boolean holdsLetterByLetter(WordWalk walk, TrackMoves track, int stage) {
    int spelled =
        bdd.exists(
            track.spelling.after(structure.silentMoves.closure(entries.of(stage))),
            track.labelCube);
    int worlds = bdd.or(entries.of(stage), spelled);
    List<Field> fields = agreed(stage);
    while (true) {
      int next = track.spelling.after(track.quiet.closure(keyed(worlds, fields)));
      List<Field> fewer = determined(next, fields, bdd.and(keyCube, track.labelCube));
      if (fewer.size() == fields.size()) {
        return !walk.failsAtNextLetter(keyed(worlds, fields));
      }
      fields = fewer;
    }
  }

  /** Those of the fields that have one value in the set for each value of the key. */
  private List<Field> determined(int set, List<Field> fields, int key) {
    if (fields.isEmpty()) {
      return fields;
    }
    int shown = bdd.project(set, bdd.and(space.cube(fields), key));
    if (fields.size() == 1) {
      return space.ambiguous(shown, fields, key) == Bdd.FALSE ? fields : List.of();
    }
    List<Field> found =
        new ArrayList<>(determined(shown, fields.subList(0, fields.size() / 2), key));
    found.addAll(determined(shown, fields.subList(fields.size() / 2, fields.size()), key));
    return found;
  }
}
