package dev.hyna.check.logic;

import dev.hyna.check.logic.Claim.Quantifier;
import dev.hyna.policy.Formula;
import dev.hyna.work.Budget;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The truth table of {@code forall p, q} over a body that only compares each track of p with the
 * same track of q. Such a body depends on nothing but how the words are ordered and which runs are
 * done, so the table shows whether the claim is a determinism or says that one track determines
 * another, however it is spelled.
 */
final class PairTable {
  /** With sample words for p and q. */
  private enum Order {
    EQUAL(IntList.of(0), IntList.of(0)),
    P_SHORTER(IntList.of(), IntList.of(0)),
    Q_SHORTER(IntList.of(0), IntList.of()),
    APART(IntList.of(0), IntList.of(1));

    @SuppressWarnings("ImmutableEnumChecker") // IntList.of is immutable.
    final IntList p;

    @SuppressWarnings("ImmutableEnumChecker")
    final IntList q;

    Order(IntList p, IntList q) {
      this.p = p;
      this.q = q;
    }
  }

  /** How the first track is ordered, and the last, which may be the same one. */
  private record Row(Order first, Order last, boolean doneP, boolean doneQ) {}

  private final Quantifier outer;
  private final Quantifier inner;
  private final int[] tracks;
  private final int doneTrack;

  /** An evaluation here is linear in the claim and in two words. */
  private final Budget unmetered = Budget.unlimited();

  private final Formula.@Nullable Form form;
  private final boolean functional;

  /**
   * For each track as the input, and by how many of the two runs are done: whether the outputs must
   * agree.
   */
  private final boolean[][] guards = new boolean[2][3];

  private PairTable(Quantifier outer, Quantifier inner, int[] tracks, int doneTrack) {
    this.outer = outer;
    this.inner = inner;
    this.tracks = tracks;
    this.doneTrack = doneTrack;
    for (int done = 0; done < 3; done++) {
      guards[0][done] = fails(new Row(Order.EQUAL, Order.APART, done > 0, done > 1));
      guards[1][done] = fails(new Row(Order.APART, Order.EQUAL, done > 0, done > 1));
    }
    this.form = tracks.length == 1 ? findForm() : null;
    this.functional =
        tracks.length == 2
            && failsExactly(
                row ->
                    (row.first() == Order.EQUAL) != (row.last() == Order.EQUAL)
                        && forbids(row.first() == Order.EQUAL ? 0 : 1, row.doneP(), row.doneQ()));
  }

  /** Null where the claim has another shape, or compares more than two tracks. */
  static @Nullable PairTable of(Quantifier forall, int doneTrack) {
    List<Quantifier> quantifiers = forall.quantifiers();
    int[] tracks =
        forall.words().stream()
            .mapToInt(Claim.Word::track)
            .filter(track -> track != doneTrack)
            .distinct()
            .toArray();
    boolean fits =
        quantifiers.size() == 2
            && quantifiers.get(1).universal()
            && !forall.run().isStalled()
            && (tracks.length == 1 || tracks.length == 2)
            && forall.subclaims().stream()
                .noneMatch(
                    claim ->
                        claim instanceof Claim.Comparison atom
                            && atom.left().track() != atom.right().track());
    return fits ? new PairTable(forall, quantifiers.get(1), tracks, doneTrack) : null;
  }

  int firstTrack() {
    return tracks[0];
  }

  /** The determinism on {@link #firstTrack} that the claim is, if any. */
  Formula.@Nullable Form form() {
    return form;
  }

  private Formula.@Nullable Form findForm() {
    return Stream.of(Formula.Form.OD, Formula.Form.STRICT, Formula.Form.DONE_IS_LONGEST)
        .filter(
            candidate ->
                failsExactly(
                    row ->
                        switch (row.first()) {
                          case EQUAL -> false;
                          case P_SHORTER -> candidate.forbidsStoppingShort(row.doneP());
                          case Q_SHORTER -> candidate.forbidsStoppingShort(row.doneQ());
                          case APART -> true;
                        }))
        .findFirst()
        .orElse(null);
  }

  /**
   * Whether it fails just where one track's words are equal and the other's are not, in one
   * direction or both.
   */
  boolean isFunctional() {
    return functional;
  }

  /** Decides a claim that {@link #isFunctional}. */
  Decision square(Slice slice, Budget limited) {
    for (int place = 0; place < 2; place++) {
      int input = place;
      List<Segment> pair =
          guards[input][0] || guards[input][1] || guards[input][2]
              ? TransducerSquare.ambiguity(
                  slice, tracks[input], tracks[1 - input], (p, q) -> forbids(input, p, q), limited)
              : List.of();
      if (!pair.isEmpty()) {
        return decisionOn(pair);
      }
    }
    return Decision.HOLDS;
  }

  /**
   * Holds if there is no pair. Otherwise the pair, in one of its orders, must make the body false.
   */
  Decision decisionOn(List<Segment> pair) {
    if (pair.isEmpty()) {
      return Decision.HOLDS;
    }
    int first = listing(pair.get(0)::word, pair.get(1)::word).isFalse(outer) ? 0 : 1;
    Segment p = pair.get(first);
    Segment q = pair.get(1 - first);
    ListingMethod listing = listing(p::word, q::word);
    return Decision.fails(
        Refutation.of(
            outer,
            new Refutation.Guide() {
              @Override
              public boolean isFalse(Claim claim) {
                return listing.isFalse(claim);
              }

              @Override
              public Segment bindCounterexample(Quantifier forall) {
                return forall.run().equals(outer.run()) ? p : q;
              }
            }));
  }

  private boolean forbids(int input, boolean doneP, boolean doneQ) {
    return guards[input][(doneP ? 1 : 0) + (doneQ ? 1 : 0)];
  }

  private boolean failsExactly(Predicate<Row> expected) {
    for (Order first : Order.values()) {
      for (Order last : tracks.length == 1 ? List.of(first) : List.of(Order.values())) {
        for (int done = 0; done < 4; done++) {
          Row row = new Row(first, last, done % 2 == 1, done / 2 == 1);
          if (fails(row) != expected.test(row)) {
            return false;
          }
        }
      }
    }
    return true;
  }

  /** Both variables range over both runs, so either way round counts. */
  private boolean fails(Row row) {
    IntFunction<Order> order = track -> track == tracks[0] ? row.first() : row.last();
    IntFunction<IntList> p =
        track -> track == doneTrack ? Slice.doneWord(row.doneP()) : order.apply(track).p;
    IntFunction<IntList> q =
        track -> track == doneTrack ? Slice.doneWord(row.doneQ()) : order.apply(track).q;
    return listing(p, q).isFalse(outer) || listing(q, p).isFalse(outer);
  }

  private ListingMethod listing(IntFunction<IntList> p, IntFunction<IntList> q) {
    ListingMethod listing = new ListingMethod(null, 0, unmetered);
    listing.fix(outer, p);
    listing.fix(inner, q);
    return listing;
  }
}
