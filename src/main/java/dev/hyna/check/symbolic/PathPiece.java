package dev.hyna.check.symbolic;

import dev.hyna.check.symbolic.bdd.Bdd;
import java.util.List;

/**
 * One stretch of the plan for a run.
 *
 * @param repeats any number of moves, or else exactly one
 * @param goal what the world reached, with the label of a single move, must satisfy
 * @param crash whether a step that ends in a run error may stand in for the goal, in the last piece
 */
record PathPiece(Moves moves, boolean repeats, int goal, boolean crash) {
  static PathPiece roam(Moves moves) {
    return new PathPiece(moves, true, Bdd.TRUE, false);
  }

  static PathPiece until(Moves moves, int goal, boolean crash) {
    return new PathPiece(moves, true, goal, crash);
  }

  static PathPiece once(Moves moves, int goal) {
    return new PathPiece(moves, false, goal, false);
  }

  /** The rest of a segment that an action closes. */
  static List<PathPiece> toAction(EncodedStructure structure, Moves moves, int label) {
    return List.of(roam(moves), once(structure.actions, label));
  }
}
