package java.util;

import hyna.*;
import java.util.function.*;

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

  public boolean add(E element) {
    Objects.requireNonNull(element);
    changes++;
    int grown = Machine.withinCells(size() + 1);
    siftUp(Math.max(0, grown - 1), order == null ? (E) (Comparable) element : element);
    count = grown;
    return true;
  }

  public boolean addAll(Collection<? extends E> others) {
    return super.addAll(SharedQueue.another(others, this));
  }

  private boolean isLess(E one, E other) {
    return undisturbed(() -> Sorting.compare(order, one, other) < 0);
  }

  private boolean isGreater(E one, E other) {
    return undisturbed(() -> Sorting.compare(order, one, other) > 0);
  }

  private void siftUp(int index, E element) {
    int i = index;
    for (; i > 0 && isLess(element, at((i - 1) / 2)); i = (i - 1) / 2) {
      cells[i] = cells[(i - 1) / 2];
    }
    cells[i] = element;
  }

  private void siftDown(int index, E element) {
    int i = index;
    for (int size = size(), child = 2 * i + 1; child < size; child = 2 * i + 1) {
      if (child + 1 < size && isGreater(at(child), at(child + 1))) {
        child++;
      }
      if (!isGreater(element, at(child))) {
        break;
      }
      cells[i] = cells[child];
      i = child;
    }
    cells[i] = element;
  }

  E delete(int index) {
    E deleted = at(index);
    count = Math.max(0, size() - 1);
    changes++;
    E last = at(count);
    if (index < count) {
      siftDown(index, last);
      if (index > 0 && at(index) == last) {
        siftUp(index, last);
      }
    }
    return deleted;
  }

  void deleteAtCursor(int index) {
    Machine.cut("an element of a PriorityQueue was removed through its iterator");
  }

  public boolean removeIf(Predicate<? super E> test) {
    changes++;
    boolean changed = super.removeIf(test);
    for (int i = size() / 2 - 1; changed && i >= 0; i--) {
      siftDown(i, at(i));
    }
    return changed;
  }
}
