package hyna;

import java.util.*;

/** Sorts objects as OpenJDK does, so that a comparator gets the same calls. */
public final class Sorting {
  /** From this size on, OpenJDK sorts parts and merges them. */
  private static final int MERGED = 32;

  /** Without a comparator, the order is the natural one. */
  static int compare(Comparator order, Object a, Object b) {
    return order == null ? ((Comparable) a).compareTo(b) : order.compare(a, b);
  }

  static void sort(Object[] cells, int size, Comparator order) {
    if (size >= MERGED) {
      Comparator<Object> unseen = (a, b) -> Callbacks.unordered(() -> compare(order, a, b));
      insertAll(cells, size, unseen);
      if (order != null || !Callbacks.isPlain(cells[0])) {
        requireConsistent(cells, size, unseen);
      }
    } else if (size > 1) {
      insertAll(cells, size, order);
    }
  }

  /** Keeps the run with which the elements begin, turned round if it falls, and inserts the rest. */
  private static void insertAll(Object[] cells, int size, Comparator order) {
    boolean falls = compare(order, cells[1], cells[0]) < 0;
    int run = 2;
    for (int i = 2; i < size && (compare(order, cells[i], cells[i - 1]) < 0) == falls; i++) {
      run = i + 1;
    }
    for (int i = 0; falls && i < run / 2; i++) {
      int mirrored = Math.max(0, run - 1 - i);
      Object moved = cells[i];
      cells[i] = cells[mirrored];
      cells[mirrored] = moved;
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
  private static void requireConsistent(Object[] cells, int size, Comparator<Object> order) {
    boolean consistent = true;
    int[] steps = new int[size];
    for (int i = 1; i < size; i++) {
      steps[i] = Integer.signum(order.compare(cells[i], cells[i - 1]));
      int expected = 0;
      for (int j = i - 1; j >= 0; j--) {
        expected |= steps[j + 1];
        consistent &=
            expected >= 0
                & Integer.signum(order.compare(cells[i], cells[j])) == expected
                & Integer.signum(order.compare(cells[j], cells[i])) == -expected;
      }
    }
    if (!consistent) {
      Machine.guess("the comparator contradicts itself, so the JDK may sort otherwise or throw");
    }
  }
}
