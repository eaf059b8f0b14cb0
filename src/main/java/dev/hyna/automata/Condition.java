package dev.hyna.automata;

import dev.hyna.work.GaveUp;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.BitSet;

/**
 * A test on the words of some tracks: a deterministic automaton whose states are made when they are
 * first asked for.
 *
 * <p>Its answer means something only for real words, on which no letter follows {@link
 * Alphabet#END}, and there further columns of {@code END} never change it. Leaving the other inputs
 * open makes negation free and keeps comparisons at one state; an {@link Automaton} supplies the
 * real words.
 */
public abstract class Condition {
  /** The states that every condition has, and that no column leaves. */
  static final int REJECT = 0;

  static final int ACCEPT = 1;

  static final int FIRST_OWN_STATE = 2;

  final Alphabet alphabet;
  final BitSet tracks;
  private final Int2IntOpenHashMap rows = new Int2IntOpenHashMap();

  Condition(Alphabet alphabet, BitSet tracks) {
    if (tracks.length() > Alphabet.MOST_TRACKS) {
      throw new GaveUp(GaveUp.Why.UNSUPPORTED, "the formula reads too many tracks");
    }
    this.alphabet = alphabet;
    this.tracks = tracks;
  }

  public static Condition constant(Alphabet alphabet, boolean value) {
    return new TabledCondition(
        alphabet, new BitSet(), value ? ACCEPT : REJECT, new int[0], new BitSet());
  }

  /** The word on the one track is a prefix of that on the other, or equal to it. */
  public static Condition prefix(Alphabet alphabet, int shorter, int longer) {
    return TabledCondition.comparison(alphabet, shorter, longer, ACCEPT);
  }

  public static Condition equal(Alphabet alphabet, int left, int right) {
    return TabledCondition.comparison(alphabet, left, right, REJECT);
  }

  /** The word on this track has a letter. */
  public static Condition nonEmpty(Alphabet alphabet, int track) {
    int row =
        alphabet.diagrams.node(
            Alphabet.level(0, track), Diagrams.leaf(REJECT), Diagrams.leaf(ACCEPT));
    return new TabledCondition(
        alphabet, setOf(track), FIRST_OWN_STATE, new int[] {row}, new BitSet());
  }

  public final Condition and(Condition other) {
    return new Product(this, other, REJECT);
  }

  public final Condition or(Condition other) {
    return new Product(this, other, ACCEPT);
  }

  public final Condition not() {
    return new Relabelled(this, true, 0);
  }

  /**
   * The same test with the fewest states, if about so much work suffices to find it. If not, this
   * one, which keeps the states that were made on the way.
   */
  public final Condition minimizedWithin(long work) {
    return new Minimization(this, work).result();
  }

  abstract int start();

  abstract boolean acceptsAtOwn(int state);

  abstract int makeRow(int state);

  /** Whether what follows this state is known to depend on these tracks alone. */
  boolean readsOnly(int state, BitSet some) {
    return state < FIRST_OWN_STATE || tracks.stream().allMatch(some::get);
  }

  final boolean acceptsAt(int state) {
    return state < FIRST_OWN_STATE ? state == ACCEPT : acceptsAtOwn(state);
  }

  /** The diagram of a state's transitions. */
  final int row(int state) {
    if (state < FIRST_OWN_STATE) {
      return Diagrams.leaf(state);
    }
    if (!rows.containsKey(state)) {
      rows.put(state, makeRow(state));
    }
    return rows.get(state);
  }

  static BitSet setOf(int... tracks) {
    BitSet set = new BitSet();
    for (int track : tracks) {
      set.set(track);
    }
    return set;
  }

  /**
   * A numbering in which the two common states are taken: by the empty array, and by one that names
   * no state.
   */
  final ArrayNumbering stateNumbering() {
    ArrayNumbering states = new ArrayNumbering(alphabet.budget);
    states.number();
    states.number(Integer.MIN_VALUE);
    return states;
  }
}
