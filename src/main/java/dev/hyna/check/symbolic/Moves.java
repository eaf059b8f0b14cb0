package dev.hyna.check.symbolic;

import dev.hyna.check.symbolic.bdd.Bdd;
import dev.hyna.flow.WeakTopologicalOrder;
import dev.hyna.program.Step;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Some transitions of a program, as relations in the order of {@link WeakTopologicalOrder}. */
final class Moves {
  private final StateSpace space;
  private final Bdd bdd;
  private final List<Relation> relations = new ArrayList<>();
  private final Map<Saturation.View, Saturation> closures = new EnumMap<>(Saturation.View.class);
  private @Nullable Map<Step, List<LoopAcceleration>> accelerations;

  Moves(StateSpace space, List<Relation> relations) {
    this.space = space;
    this.bdd = space.bdd;
    for (Relation relation : relations) {
      if (relation.diagram() != Bdd.FALSE) {
        this.relations.add(relation);
      }
    }
  }

  List<Relation> relations() {
    return relations;
  }

  boolean isEmpty() {
    return relations.isEmpty();
  }

  /** One move on. */
  int after(int worlds) {
    return once(Saturation.View.FORWARD, worlds, Bdd.TRUE);
  }

  /** One move on by run q of each pair. */
  int afterInQ(int pairs) {
    return once(Saturation.View.IN_Q, pairs, Bdd.TRUE);
  }

  /** One move back, into a set. */
  int before(int worlds, int within) {
    return once(Saturation.View.BACKWARD, worlds, within);
  }

  int beforeInQ(int pairs, int within) {
    int before = Bdd.FALSE;
    for (Relation relation : relations) {
      before = bdd.or(before, bdd.and(relation.inQ().before(pairs), within));
    }
    return before;
  }

  private int once(Saturation.View view, int set, int within) {
    int moved = Bdd.FALSE;
    for (Relation relation : relations) {
      moved = bdd.or(moved, bdd.and(view.of(relation).after(set), within));
    }
    return moved;
  }

  /** Any number of moves on. */
  int closure(int worlds) {
    return saturation(Saturation.View.FORWARD).of(worlds, Bdd.TRUE);
  }

  /** Any number of moves on by both runs of each pair. */
  int closureOfBoth(int pairs) {
    return saturation(Saturation.View.IN_Q).of(closure(pairs), Bdd.TRUE);
  }

  /** Any number of moves back, within a set that no move leaves. */
  int origins(int worlds, int within) {
    return saturation(Saturation.View.BACKWARD).of(bdd.and(worlds, within), within);
  }

  private Saturation saturation(Saturation.View view) {
    if (accelerations == null) {
      accelerations = LoopAcceleration.among(space, relations);
    }
    Saturation saturation = closures.get(view);
    if (saturation == null) {
      List<Relation> viewed = new ArrayList<>();
      for (Relation relation : relations) {
        viewed.add(view.of(relation));
      }
      if (view == Saturation.View.BACKWARD) {
        Collections.reverse(viewed);
      }
      saturation = new Saturation(space, viewed, accelerations, view);
      closures.put(view, saturation);
    }
    return saturation;
  }
}
