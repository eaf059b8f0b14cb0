package dev.hyna.automata;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;

/**
 * The subset construction. A state is a set as it is before its skips are followed, so an unvisited
 * one costs little.
 */
final class Determinization extends Condition {
  /** The member that stands for having accepted, after which only padding is read. */
  private static final int PADDING = -1;

  private record Read(IntList column, int target) {}

  private final Nondeterministic source;
  private final int[] order;
  private final Numbering sets = stateNumbering();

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
    return alphabet.follow(row(state), track -> Alphabet.END) != REJECT;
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
    return closure.anything ? Diagrams.leaf(ACCEPT) : diagram(closure.reads, 0);
  }

  /** Splits reads, which agree on all earlier bits, by the bit at this depth. */
  private int diagram(List<Read> reads, int depth) {
    if (reads.isEmpty()) {
      return Diagrams.leaf(REJECT);
    }
    if (depth == (alphabet.lastBit + 1) * order.length) {
      IntArrayList targets = new IntArrayList(reads.size());
      reads.forEach(read -> targets.add(read.target()));
      return Diagrams.leaf(sets.number(Numbering.asSet(targets)));
    }
    int bit = depth / order.length;
    int place = depth % order.length;
    if (bit > 0 && reads.get(0).column().getInt(place) == Alphabet.END) {
      return diagram(reads, depth + 1);
    }
    alphabet.budget.spend(1 + reads.size() / 4);
    int clear = 0;
    for (int i = 0; i < reads.size(); i++) {
      if (!alphabet.isSet(reads.get(i).column().getInt(place), bit)) {
        Collections.swap(reads, i, clear++);
      }
    }
    return alphabet.diagrams.node(
        Alphabet.level(bit, order[place]),
        diagram(reads.subList(0, clear), depth + 1),
        diagram(reads.subList(clear, reads.size()), depth + 1));
  }

  private final class Closure implements Nondeterministic.Moves {
    final IntArrayList open = new IntArrayList();
    final IntOpenHashSet seen = new IntOpenHashSet();
    final List<Read> reads = new ArrayList<>();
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
      reads.add(new Read(IntArrayList.wrap(column), target));
    }

    @Override
    public void acceptAnything() {
      anything = true;
    }
  }
}
