package hyna;

import java.util.*;
import java.util.function.*;

/** Sorts objects as OpenJDK does, so that a comparator gets the same calls. */
public final class Sorting {
  /** From this size on, OpenJDK sorts parts and merges them. */
  private static final int MERGED = 32;

  /** The length of the longest array that is kept whole. */
  private static final int LONGEST = 4096;

  /** Without a comparator, the order is the natural one. */
  static int compare(Comparator order, Object a, Object b) {
    return order == null ? ((Comparable) a).compareTo(b) : order.compare(a, b);
  }

  static void sort(Object[] cells, int size, Comparator order) {
    if (size >= MERGED) {
      insertAll(cells, size, (a, b) -> Callbacks.unordered(() -> compare(order, a, b)));
      if ((order != null || !Callbacks.isPlain(cells[0]))
          && !Callbacks.<Boolean>unordered(() -> isConsistent(cells, size, order))) {
        Machine.guess("the comparator contradicts itself, so the JDK may sort otherwise or throw");
      }
    } else if (size > 1) {
      insertAll(cells, size, order);
    }
  }

  /**
   * Keeps the run with which the elements begin, turned round if it falls, and inserts the rest.
   */
  private static void insertAll(Object[] cells, int size, Comparator order) {
    boolean falls = compare(order, cells[1], cells[0]) < 0;
    int run = 2;
    for (int i = 2; i < size && (compare(order, cells[i], cells[i - 1]) < 0) == falls; i++) {
      run = i + 1;
    }
    for (int end = 2; falls && end <= size; end++) {
      for (int i = 0; end == run && i < end / 2; i++) {
        Object moved = cells[i];
        cells[i] = cells[end - 1 - i];
        cells[end - 1 - i] = moved;
      }
    }
    for (int i = 2; i < size; i++) {
      if (i >= run) {
        insert(cells, i, order);
      }
    }
  }

  /** Finds by halving where an element belongs among the sorted ones before it, and moves it. */
  private static void insert(Object[] cells, int index, Comparator order) {
    Object element = cells[index];
    int low = 0;
    for (int high = index, most = index; most > 0 && low < high; most /= 2) {
      int middle = Math.min(index - 1, (low + high) / 2);
      if (compare(order, element, cells[middle]) < 0) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    for (int i = index; i > low; i--) {
      cells[i] = cells[i - 1];
    }
    cells[low] = element;
  }

  /** All stable sorts agree only if the order answers for every pair as the sorted row does. */
  private static boolean isConsistent(Object[] cells, int size, Comparator order) {
    boolean[] rises = new boolean[size];
    for (int i = 1; i < size; i++) {
      rises[i] = compare(order, cells[i], cells[i - 1]) > 0;
    }
    return everyBelow(size, 0, LONGEST, i -> fitsEarlierOnes(cells, i, rises, order));
  }

  private static boolean fitsEarlierOnes(
      Object[] cells, int index, boolean[] rises, Comparator order) {
    boolean fits = true;
    boolean greater = false;
    for (int j = index - 1; j >= 0; j--) {
      greater |= rises[j + 1];
      int forth = compare(order, cells[index], cells[j]);
      int back = compare(order, cells[j], cells[index]);
      fits &= greater ? forth > 0 & back < 0 : forth == 0 & back == 0;
    }
    return fits;
  }

  /** Halves the range, since a loop with so much work in it would not be unrolled. */
  private static boolean everyBelow(int size, int from, int width, IntPredicate test) {
    if (from >= size || width == 1) {
      return from >= size || test.test(from);
    }
    int half = width / 2;
    return everyBelow(size, from, half, test) & everyBelow(size, from + half, half, test);
  }
}
