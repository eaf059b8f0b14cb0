package dev.hyna.check.symbolic;

import dev.hyna.check.symbolic.bdd.Bdd;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Some transitions of a program, as relations in the order of {@link ControlFlow}. */
final class Moves {
  private final Bdd bdd;
  private final Encoding encoding;
  private final List<Relation> relations = new ArrayList<>();
  private @Nullable Saturation forward;
  private @Nullable Saturation backward;
  private @Nullable Moves inQ;

  Moves(Bdd bdd, Encoding encoding, List<Relation> relations) {
    this.bdd = bdd;
    this.encoding = encoding;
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
    int after = Bdd.FALSE;
    for (Relation relation : relations) {
      after = bdd.or(after, relation.after(worlds));
    }
    return after;
  }

  /** One move back, into a set. */
  int before(int worlds, int within) {
    int before = Bdd.FALSE;
    for (Relation relation : relations) {
      before = bdd.or(before, bdd.and(relation.before(worlds), within));
    }
    return before;
  }

  /** Any number of moves on. */
  int closure(int worlds) {
    if (forward == null) {
      forward = new Saturation(bdd, encoding, relations, false);
    }
    return forward.of(worlds, Bdd.TRUE);
  }

  /** Any number of moves back, without leaving a set. */
  int origins(int worlds, int within) {
    if (backward == null) {
      List<Relation> reversed = new ArrayList<>();
      for (int i = relations.size() - 1; i >= 0; i--) {
        reversed.add(relations.get(i).reversed());
      }
      backward = new Saturation(bdd, encoding, reversed, true);
    }
    return backward.of(bdd.and(worlds, within), within);
  }

  /** The same moves, made by run q of a pair. */
  Moves inQ() {
    if (inQ == null) {
      List<Relation> shifted = new ArrayList<>();
      for (Relation relation : relations) {
        shifted.add(relation.inQ());
      }
      inQ = new Moves(bdd, encoding, shifted);
    }
    return inQ;
  }
}
