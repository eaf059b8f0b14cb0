package dev.hyna.flow;

import it.unimi.dsi.fastutil.ints.Int2LongMap;
import it.unimi.dsi.fastutil.ints.Int2LongMaps;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;

/**
 * A sparse bit set of cells. An inlined Java program can have a million cells, of which only a few
 * are live at each location, and a {@code BitSet} would take room for them all.
 */
final class CellSet {
  /** Each word holds 64 neighbouring cells. */
  private final Int2LongOpenHashMap words;

  CellSet() {
    words = new Int2LongOpenHashMap(1);
  }

  CellSet(CellSet original) {
    words = original.words.clone();
  }

  boolean contains(int cell) {
    return (words.get(cell / Long.SIZE) & (1L << cell)) != 0;
  }

  /** Adds those cells of a range that pass the test, and tells whether one of them is new. */
  boolean add(int first, int end, IntPredicate test) {
    boolean grown = false;
    for (int cell = first; cell < end; ) {
      int word = cell / Long.SIZE;
      long known = words.get(word);
      long bits = 0;
      for (; cell < end && cell / Long.SIZE == word; cell++) {
        bits |= (known & (1L << cell)) == 0 && test.test(cell) ? 1L << cell : 0;
      }
      grown |= addBits(word, bits);
    }
    return grown;
  }

  /** Tells whether one of the cells is new. */
  boolean addAll(CellSet other) {
    boolean grown = false;
    for (Int2LongMap.Entry word : Int2LongMaps.fastIterable(other.words)) {
      grown |= addBits(word.getIntKey(), word.getLongValue());
    }
    return grown;
  }

  void removeAll(CellSet other) {
    for (Int2LongMap.Entry word : Int2LongMaps.fastIterable(words)) {
      word.setValue(word.getLongValue() & ~other.words.get(word.getIntKey()));
    }
  }

  void remove(int cell) {
    words.put(cell / Long.SIZE, words.get(cell / Long.SIZE) & ~(1L << cell));
  }

  int wordCount() {
    return words.size();
  }

  int size() {
    int size = 0;
    for (Int2LongMap.Entry word : Int2LongMaps.fastIterable(words)) {
      size += Long.bitCount(word.getLongValue());
    }
    return size;
  }

  void forEach(IntConsumer visitor) {
    for (Int2LongMap.Entry word : Int2LongMaps.fastIterable(words)) {
      for (long bits = word.getLongValue(); bits != 0; bits &= bits - 1) {
        visitor.accept(word.getIntKey() * Long.SIZE + Long.numberOfTrailingZeros(bits));
      }
    }
  }

  private boolean addBits(int word, long bits) {
    long fresh = bits & ~words.get(word);
    if (fresh != 0) {
      words.addTo(word, fresh);
    }
    return fresh != 0;
  }
}
