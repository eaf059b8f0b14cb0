package dev.hyna.automata;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * The subset construction. A state is a set as it is before its skips are followed, so an unvisited
 * one costs little.
 */
final class Determinization extends Condition {
  /** The member that stands for having accepted, after which only padding is read. */
  private static final int PADDING = -1;

  private final Nondeterministic source;
  private final int[] order;
  private final ArrayNumbering sets = stateNumbering();

  /** The source's columns list the tracks in ascending order. */
  Determinization(Alphabet alphabet, BitSet tracks, Nondeterministic source) {
    super(alphabet, tracks);
    this.source = source;
    this.order = tracks.stream().toArray();
  }

  @Override
  int start() {
    return sets.number(0);
  }

  @Override
  boolean acceptsAtOwn(int state) {
    return alphabet.afterEnd(row(state)) != REJECT;
  }

  @Override
  int makeRow(int state) {
    Closure closure = new Closure();
    for (int member : sets.get(state)) {
      closure.skip(member);
    }
    while (!closure.open.isEmpty() && !closure.anything) {
      int member = closure.open.popInt();
      if (member == PADDING) {
        closure.accept();
      } else {
        source.expand(member, closure);
      }
    }
    return closure.anything
        ? Diagrams.leaf(ACCEPT)
        : diagram(closure.reads.toArray(new int[0][]), 0, closure.reads.size(), 0);
  }

  /** Splits a range of reads, which agree on all earlier bits, by the bit at this depth. */
  private int diagram(int[][] reads, int from, int to, int depth) {
    if (from == to) {
      return Diagrams.leaf(REJECT);
    }
    if (depth == (alphabet.lastBit + 1) * order.length) {
      IntArrayList targets = new IntArrayList(to - from);
      for (int at = from; at < to; at++) {
        targets.add(reads[at][order.length]);
      }
      return Diagrams.leaf(sets.number(ArrayNumbering.asSet(targets)));
    }
    int bit = depth / order.length;
    int place = depth % order.length;
    if (bit > 0 && reads[from][place] == Alphabet.END) {
      return diagram(reads, from, to, depth + 1);
    }
    alphabet.budget.spend(1 + (to - from) / 4);
    int firstSet = from;
    for (int at = from; at < to; at++) {
      int[] read = reads[at];
      if (!alphabet.isSet(read[place], bit)) {
        reads[at] = reads[firstSet];
        reads[firstSet++] = read;
      }
    }
    return alphabet.diagrams.node(
        Alphabet.level(bit, order[place]),
        diagram(reads, from, firstSet, depth + 1),
        diagram(reads, firstSet, to, depth + 1));
  }

  private final class Closure implements Nondeterministic.Moves {
    final IntArrayList open = new IntArrayList();
    final IntOpenHashSet seen = new IntOpenHashSet();

    /** Each is a column, and then its target. */
    final List<int[]> reads = new ArrayList<>();

    boolean anything;

    @Override
    public void accept() {
      int[] padding = new int[order.length];
      Arrays.fill(padding, Alphabet.END);
      read(padding, PADDING);
    }

    @Override
    public void skip(int target) {
      alphabet.budget.spend(1);
      if (seen.add(target)) {
        open.add(target);
      }
    }

    @Override
    public void read(int[] column, int target) {
      alphabet.budget.spend(1);
      int[] read = Arrays.copyOf(column, order.length + 1);
      read[order.length] = target;
      reads.add(read);
    }

    @Override
    public void acceptAnything() {
      anything = true;
    }
  }
}
