package dev.hyna.check.symbolic;

import dev.hyna.check.symbolic.bdd.Bdd;
import java.util.BitSet;
import java.util.List;

/**
 * Operations on sets of pairs of worlds: one of run p, and one of run q in the levels beside it.
 */
final class WorldPairs {
  private final EncodedStructure structure;
  private final StateSpace space;
  private final Bdd bdd;
  private final int sameAction;
  private final int actionOfQ;

  /** Each world of q with its possible closers, these in the fields of p. */
  private final int closersOfQ;

  WorldPairs(EncodedStructure structure) {
    this.structure = structure;
    this.space = structure.space;
    this.bdd = space.bdd;
    sameAction = bdd.keep(space.agree(space.labels.actionFields(), Field.IN_Q));
    actionOfQ = bdd.keep(space.inQ(space.actionCube));
    closersOfQ = bdd.keep(handOver(space.inQ(structure.closesLater())));
  }

  private int handOver(int set) {
    return bdd.andExists(set, sameAction, actionOfQ);
  }

  int initial(boolean sameStart) {
    return bdd.and(
        structure.initial,
        sameStart
            ? space.agree(space.encoding.worldFields, Field.IN_Q)
            : space.inQ(structure.initial));
  }

  /** Both runs take one and the same action, which the result carries. */
  int afterAction(int pairs) {
    return structure.actions.after(handOver(structure.actions.afterInQ(pairs)));
  }

  /** The pairs in which q can still have a closer that the set gives p. */
  int closingAlike(int pairs, int closersOfP) {
    return bdd.andExists(bdd.and(pairs, closersOfP), closersOfQ, space.actionCube);
  }

  /** The pairs whose next closers can have different names. */
  int closingApart(int pairs) {
    int names =
        bdd.project(
            structure.closesLater(),
            bdd.and(space.worldCube, space.cube(List.of(space.labels.name))));
    return bdd.and(
        bdd.without(bdd.and(pairs, names), space.agree(List.of(space.labels.name), Field.IN_Q)),
        space.inQ(names));
  }

  /** One of the earlier pairs that any number of moves lead from to the given one. */
  BitSet origin(Moves moves, BitSet pair, int earlier) {
    int ofP = moves.origins(world(pair, 0), structure.reachable);
    int ofQ = moves.origins(world(pair, Field.IN_Q), structure.reachable);
    return space.pick(bdd.and(bdd.and(earlier, ofP), space.inQ(ofQ)));
  }

  /** The earlier pairs from which each run makes one move to the given one, with both labels. */
  int before(Moves moves, BitSet pair, int earlier) {
    int ofP = moves.before(world(pair, 0), structure.reachable);
    return bdd.and(
        bdd.and(earlier, ofP),
        space.inQ(moves.before(world(pair, Field.IN_Q), structure.reachable)));
  }

  int beforeAction(BitSet pair, int earlier) {
    return handOver(before(structure.actions, pair, earlier));
  }

  /** One half of a pair, as a set of one world. */
  int world(BitSet pair, int slot) {
    return space.world(pair.get(slot, Math.max(slot, pair.length())));
  }
}
