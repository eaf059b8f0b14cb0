package dev.hyna.check.symbolic;

import dev.hyna.check.symbolic.bdd.Arena;
import dev.hyna.check.symbolic.bdd.Bdd;
import dev.hyna.check.symbolic.bdd.Root;
import dev.hyna.policy.Formula;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Decides one determinism at one stage on two copies, which take turns up to their next letter.
 * Every set of pairs here is symmetric, so it is enough to ask whether p stops short of q.
 */
final class LetterProduct {
  /** The pairs that have just spelled one word, and those that quiet moves lead to from there. */
  private record Round(int spelled, int between) {}

  private final EncodedStructure structure;
  private final StateSpace space;
  private final Bdd bdd;
  private final WorldPairs pairs;
  private final TrackMoves track;
  private final int alive;
  private final int stops;
  private final int sameLetter;
  private final int labels;

  /** The pairs with equal words from which no failure can be reached. */
  private final Root safe;

  LetterProduct(Obligations obligations, WorldPairs pairs, Formula.Determinism determinism) {
    this.structure = obligations.structure;
    this.space = structure.space;
    this.bdd = space.bdd;
    this.pairs = pairs;
    this.track = obligations.observe(determinism.track());
    alive = bdd.keep(bdd.and(structure.closesLater(), obligations.closers));
    stops =
        bdd.keep(
            track.spelling.isEmpty()
                ? Bdd.FALSE
                : bdd.and(
                    bdd.or(
                        track.mustBeLongest(determinism.form()), track.stalls(determinism.form())),
                    obligations.closers));
    sameLetter = bdd.keep(space.agree(track.letter, Field.IN_Q));
    labels = bdd.keep(bdd.and(track.labelCube, space.inQ(track.labelCube)));
    safe = bdd.root();
  }

  /** One of the pairs of entry worlds from which the determinism fails, if there is any. */
  @Nullable BitSet search(int entries) {
    int apart =
        track.startsWithLetter
            ? pairs.closingAlike(bdd.without(entries, sameLetter), alive)
            : Bdd.FALSE;
    if (apart != Bdd.FALSE) {
      return space.pick(apart);
    }
    if (track.spelling.isEmpty()) {
      return null;
    }
    List<Round> rounds = new ArrayList<>();
    Arena arena = bdd.arena();
    int set =
        bdd.without(track.startsWithLetter ? bdd.and(entries, sameLetter) : entries, safe.get());
    while (set != Bdd.FALSE) {
      int between = bdd.without(track.quiet.closureOfBoth(set), safe.get());
      safe.set(bdd.or(safe.get(), between));
      rounds.add(new Round(set, between));
      int ofQ = track.spelling.afterInQ(between);
      int ofBoth = track.spelling.after(ofQ);
      int forked =
          track.spelling.before(
              pairs.closingAlike(bdd.without(ofBoth, sameLetter), alive), Bdd.TRUE);
      int failing = bdd.or(forked, pairs.closingAlike(ofQ, stops));
      if (failing != Bdd.FALSE) {
        return entryBehind(space.pick(track.spelling.beforeInQ(failing, between)), rounds);
      }
      set = bdd.without(bdd.andExists(ofBoth, sameLetter, labels), safe.get());
      if (arena.isCrowded()) {
        arena.keepOnly(live(rounds, set));
      }
    }
    return null;
  }

  private static int[] live(List<Round> rounds, int set) {
    return IntStream.concat(
            IntStream.of(set),
            rounds.stream().flatMapToInt(round -> IntStream.of(round.spelled(), round.between())))
        .toArray();
  }

  private BitSet entryBehind(BitSet pair, List<Round> rounds) {
    for (int i = rounds.size() - 1; ; i--) {
      pair = pairs.origin(track.quiet, pair, rounds.get(i).spelled());
      if (i == 0) {
        return pair;
      }
      pair =
          space.pick(
              bdd.and(pairs.before(track.spelling, pair, rounds.get(i - 1).between()), sameLetter));
    }
  }
}
