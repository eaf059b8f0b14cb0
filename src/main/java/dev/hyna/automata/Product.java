package dev.hyna.automata;

import java.util.BitSet;

/**
 * Two conditions side by side. A pair in which one of them has settled the answer is never made.
 */
final class Product extends Condition {
  private final Condition left;
  private final Condition right;
  private final int decisive;
  private final ArrayNumbering pairs = stateNumbering();
  private final Diagrams.Combination combination;

  /** The decisive state is {@code REJECT} for a conjunction, {@code ACCEPT} for a disjunction. */
  Product(Condition left, Condition right, int decisive) {
    super(left.alphabet, (BitSet) left.tracks.clone());
    tracks.or(right.tracks);
    this.left = left;
    this.right = right;
    this.decisive = decisive;
    this.combination = alphabet.diagrams.new Combination(decisive, this::pair);
  }

  private int pair(int first, int second) {
    if (first == decisive || second == decisive) {
      return decisive;
    }
    return first < FIRST_OWN_STATE && second < FIRST_OWN_STATE
        ? first
        : pairs.number(first, second);
  }

  @Override
  int start() {
    return pair(left.start(), right.start());
  }

  @Override
  boolean acceptsAtOwn(int state) {
    boolean first = left.acceptsAt(pairs.get(state, 0));
    return first == (decisive == ACCEPT) ? first : right.acceptsAt(pairs.get(state, 1));
  }

  @Override
  int makeRow(int state) {
    return combination.apply(left.row(pairs.get(state, 0)), right.row(pairs.get(state, 1)));
  }

  @Override
  boolean readsOnly(int state, BitSet some) {
    return state < FIRST_OWN_STATE
        || (left.readsOnly(pairs.get(state, 0), some)
            && right.readsOnly(pairs.get(state, 1), some));
  }
}
