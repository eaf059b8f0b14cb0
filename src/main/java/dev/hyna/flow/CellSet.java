package dev.hyna.flow;

import it.unimi.dsi.fastutil.ints.Int2LongMap;
import it.unimi.dsi.fastutil.ints.Int2LongMaps;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import java.util.function.IntConsumer;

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

  /** Tells whether the cell is new. */
  boolean add(int cell) {
    return addBits(cell / Long.SIZE, 1L << cell);
  }

  /** Tells whether one of the cells is new. */
  boolean addAll(CellSet other) {
    boolean grown = false;
    for (Int2LongMap.Entry word : Int2LongMaps.fastIterable(other.words)) {
      grown |= addBits(word.getIntKey(), word.getLongValue());
    }
    return grown;
  }

  void remove(int cell) {
    words.put(cell / Long.SIZE, words.get(cell / Long.SIZE) & ~(1L << cell));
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
