package dev.hyna.automata;

import java.util.BitSet;

/** A condition whose states are all given. */
final class TabledCondition extends Condition {
  private final int start;
  private final int[] ownRows;
  private final BitSet accepting;

  TabledCondition(Alphabet alphabet, BitSet tracks, int start, int[] ownRows, BitSet accepting) {
    super(alphabet, tracks);
    this.start = start;
    this.ownRows = ownRows;
    this.accepting = accepting;
  }

  /**
   * Stays in one state while two tracks agree, and goes to the given one if only the left word is
   * over.
   */
  static Condition comparison(Alphabet alphabet, int left, int right, int ifLeftEnds) {
    if (left == right) {
      return constant(alphabet, true);
    }
    int reject = Diagrams.leaf(REJECT);
    int agree = Diagrams.leaf(FIRST_OWN_STATE);
    for (int bit = alphabet.lastBit; bit > 0; bit--) {
      agree =
          onBits(
              alphabet,
              Alphabet.level(bit, left),
              Alphabet.level(bit, right),
              agree,
              reject,
              reject,
              agree);
    }
    int row =
        onBits(
            alphabet,
            Alphabet.level(0, left),
            Alphabet.level(0, right),
            Diagrams.leaf(ACCEPT),
            Diagrams.leaf(ifLeftEnds),
            reject,
            agree);
    return new TabledCondition(
        alphabet, setOf(left, right), FIRST_OWN_STATE, new int[] {row}, setOf(FIRST_OWN_STATE));
  }

  private static int onBits(
      Alphabet alphabet, int left, int right, int neither, int onlyRight, int onlyLeft, int both) {
    Diagrams diagrams = alphabet.diagrams;
    return left < right
        ? diagrams.node(
            left, diagrams.node(right, neither, onlyRight), diagrams.node(right, onlyLeft, both))
        : diagrams.node(
            right, diagrams.node(left, neither, onlyLeft), diagrams.node(left, onlyRight, both));
  }

  @Override
  int start() {
    return start;
  }

  @Override
  boolean acceptsAtOwn(int state) {
    return accepting.get(state);
  }

  @Override
  int makeRow(int state) {
    return ownRows[state - FIRST_OWN_STATE];
  }
}
