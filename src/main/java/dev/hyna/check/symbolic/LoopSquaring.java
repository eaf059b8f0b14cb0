package dev.hyna.check.symbolic;

import dev.hyna.check.symbolic.bdd.Bdd;
import dev.hyna.check.symbolic.bdd.Root;
import dev.hyna.program.Step;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The transitive closure of one turn of a loop, by repeated squaring: counting to a 32-bit bound
 * takes 32 squarings instead of four billion turns. Where the squares grow, as for a sum of the
 * counter, it is never finished.
 */
final class LoopSquaring {
  private final StateSpace space;
  private final Bdd bdd;
  private final List<Relation> loop;
  private final List<Field> written;

  /** Up to some number of turns, with the values before them in the q levels. */
  private final Root turns;

  private @Nullable Relation closure;
  private long failedWith;

  /**
   * @param loop the first move leaves the loop's head
   */
  LoopSquaring(StateSpace space, List<Relation> loop, List<Field> written) {
    this.space = space;
    this.bdd = space.bdd;
    this.loop = loop;
    this.written = written;
    this.turns = bdd.root();
  }

  /** Goes on from the last square; null if so much work does not finish it. */
  @Nullable Relation attempt(long workLimit) {
    if (closure == null && workLimit > failedWith * 3 / 2) {
      int diagram = bdd.attempt(workLimit, this::square);
      failedWith = workLimit;
      closure =
          diagram == Bdd.NONE
              ? null
              : new Relation(bdd, loop.get(0).step(), diagram, space.cube(written));
    }
    return closure;
  }

  private int square() {
    if (turns.get() == Bdd.FALSE) {
      turns.set(oneTurn());
    }
    int cube = space.cube(written);
    while (true) {
      int moved = bdd.andExists(turns.get(), space.agree(written, Field.NEXT), cube);
      int diagram = bdd.andExists(moved, space.agree(written, Field.IN_Q), space.inQ(cube));
      int twice = bdd.image(turns.get(), diagram, cube);
      if (bdd.implies(twice, turns.get())) {
        return diagram;
      }
      turns.set(bdd.or(turns.get(), twice));
    }
  }

  private int oneTurn() {
    Step entry = loop.get(0).step();
    List<Relation> first = new ArrayList<>();
    List<Relation> rest = new ArrayList<>();
    for (Relation move : loop) {
      (move.step().from() == entry.from() ? first : rest).add(move);
    }
    int inside =
        new Moves(space, rest)
            .closure(new Moves(space, first).after(space.agree(written, Field.IN_Q)));
    return bdd.and(inside, space.encoding.location(entry.thread()).is(bdd, entry.from()));
  }
}
