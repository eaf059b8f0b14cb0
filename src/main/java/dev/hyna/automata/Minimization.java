package dev.hyna.automata;

import dev.hyna.work.Budget;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Moore's algorithm on diagrams: split the states until those of a class have the same row of
 * classes.
 */
final class Minimization {
  private final Condition source;
  private final Budget budget;
  private final Diagrams diagrams;
  private final long began;
  private final long work;
  private final IntArrayList states = new IntArrayList();
  private final Int2IntOpenHashMap places = new Int2IntOpenHashMap();

  Minimization(Condition source, long work) {
    this.source = source;
    this.budget = source.alphabet.budget;
    this.diagrams = source.alphabet.diagrams;
    this.began = budget.spent();
    this.work = work;
  }

  /** The source itself where the work does not suffice. */
  Condition result() {
    // The common states come first, so their classes keep their numbers.
    discover(Condition.REJECT);
    discover(Condition.ACCEPT);
    discover(source.start());
    IntArrayList acceptance = new IntArrayList();
    IntOpenHashSet seen = new IntOpenHashSet();
    for (int place = 0; place < states.size(); place++) {
      if (isOverdrawn()) {
        return source;
      }
      diagrams.forEachState(source.row(states.getInt(place)), level -> true, seen, this::discover);
      acceptance.add(source.acceptsAt(states.getInt(place)) ? Condition.ACCEPT : Condition.REJECT);
    }
    return refine(acceptance.toIntArray());
  }

  private Condition refine(int[] acceptance) {
    int[] classes = acceptance;
    while (!isOverdrawn()) {
      int[] coarse = classes;
      Diagrams.Rewriting toClasses = diagrams.renaming(state -> coarse[places.get(state)], 0);
      ArrayNumbering signatures = new ArrayNumbering(budget);
      classes = new int[states.size()];
      for (int place = 0; place < classes.length; place++) {
        classes[place] =
            signatures.number(acceptance[place], toClasses.apply(source.row(states.getInt(place))));
      }
      if (Arrays.equals(classes, coarse)) {
        return table(signatures, classes[places.get(source.start())]);
      }
    }
    return source;
  }

  private Condition table(ArrayNumbering signatures, int start) {
    int[] rows = new int[signatures.size() - Condition.FIRST_OWN_STATE];
    BitSet accepting = new BitSet();
    for (int state = Condition.FIRST_OWN_STATE; state < signatures.size(); state++) {
      accepting.set(state, signatures.get(state, 0) == Condition.ACCEPT);
      rows[state - Condition.FIRST_OWN_STATE] = signatures.get(state, 1);
    }
    return new TabledCondition(source.alphabet, source.tracks, start, rows, accepting);
  }

  private void discover(int state) {
    if (!places.containsKey(state)) {
      places.put(state, states.size());
      states.add(state);
    }
  }

  private boolean isOverdrawn() {
    return budget.spent() - began > work;
  }
}
