package java.util;

import hyna.*;

/** A binary heap, since printing or iterating shows its order. */
public class PriorityQueue<E> extends Sequence<E> {
  private final Comparator<? super E> order;

  public PriorityQueue() {
    order = null;
  }

  public PriorityQueue(Comparator<? super E> order) {
    this.order = order;
  }

  public PriorityQueue(int capacity, Comparator<? super E> order) {
    if (capacity < 1) {
      throw new IllegalArgumentException();
    }
    this.order = order;
  }

  private boolean less(Object a, Object b) {
    return Language.compare(order, a, b) < 0;
  }

  public boolean add(E element) {
    Objects.requireNonNull(order == null ? (Comparable) element : element);
    int i = size();
    append(element);
    for (; i > 0 && less(element, at((i - 1) / 2)); i = (i - 1) / 2) {
      cells[i] = cells[(i - 1) / 2];
    }
    cells[i] = element;
    return true;
  }

  E delete(int index) {
    if (index > 0) {
      Machine.cut("only the head of a PriorityQueue can be removed");
    }
    E head = at(0);
    int size = Math.max(0, size() - 1);
    E last = at(size);
    count = size;
    changes++;
    int i = 0;
    for (int child = 1; child < size; child = 2 * i + 1) {
      if (child + 1 < size && less(at(child + 1), at(child))) {
        child++;
      }
      if (!less(at(child), last)) {
        break;
      }
      cells[i] = cells[child];
      i = child;
    }
    cells[i] = last;
    return head;
  }
}
