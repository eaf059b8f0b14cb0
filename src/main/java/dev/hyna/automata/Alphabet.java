package dev.hyna.automata;

import dev.hyna.work.Budget;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.function.IntUnaryOperator;

/**
 * The letters 0, 1, ... that all tracks share, and how a column of them is spelled in bits.
 * Automata can be combined only if they have the same alphabet object, whose budget pays for all
 * work on them.
 *
 * <p>Bit 0 of a track says that it has a letter; the letter's bits follow, highest first, and mean
 * nothing without it. The tracks' bits are interleaved, which keeps the comparison of two tracks
 * linear in the number of bits.
 */
public final class Alphabet {
  /** What a track shows in every column after its word. */
  public static final int END = -1;

  private static final int TRACK_BITS = 24;
  static final int MOST_TRACKS = 1 << TRACK_BITS;

  final Budget budget;
  final Diagrams diagrams;
  final int letters;
  final int lastBit;

  public Alphabet(int letters, Budget budget) {
    this.budget = budget;
    this.diagrams = new Diagrams(budget);
    this.letters = letters;
    this.lastBit = Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(letters - 1, 0));
  }

  static int level(int bit, int track) {

    return (bit << TRACK_BITS) + track;
  }

  static int trackAt(int level) {
    return level & ((1 << TRACK_BITS) - 1);
  }

  boolean isSet(int letter, int bit) {
    return letter != END && (bit == 0 || ((letter >> (lastBit - bit)) & 1) != 0);
  }

  /**
   * The state that a diagram gives for the column of {@link #END} alone, in which no bit is set.
   */
  int afterEnd(int diagram) {
    int rest = diagram;
    while (!Diagrams.isLeaf(rest)) {
      rest = diagrams.low(rest);
    }
    return Diagrams.state(rest);
  }

  /** The first column, by track, for which a diagram gives this state, as it must for some. */
  IntUnaryOperator columnTo(int diagram, int state) {
    IntOpenHashSet setLevels = new IntOpenHashSet();
    findPath(diagram, Diagrams.leaf(state), new IntOpenHashSet(), setLevels);
    return track -> {
      int letter = 0;
      for (int bit = 1; bit <= lastBit; bit++) {
        letter = 2 * letter + (setLevels.contains(level(bit, track)) ? 1 : 0);
      }
      return setLevels.contains(level(0, track)) ? letter : END;
    };
  }

  private boolean findPath(int diagram, int leaf, IntOpenHashSet seen, IntOpenHashSet setLevels) {
    budget.spend(1);
    if (Diagrams.isLeaf(diagram) || !seen.add(diagram)) {
      return diagram == leaf;
    }
    if (findPath(diagrams.low(diagram), leaf, seen, setLevels)) {
      return true;
    }
    return findPath(diagrams.high(diagram), leaf, seen, setLevels)
        && setLevels.add(diagrams.level(diagram));
  }
}
