package hyna;

import java.util.*;
import java.util.function.*;

/**
 * Elements in a row: every list, queue and stack. Loops count from 0 and test each position, so
 * that no index depends on an input unless the caller's does.
 */
public class Sequence<E> extends Bag<E> {
  final Object[] cells;
  int count;

  /** Counts the changes of size, so that an iterator notices them. */
  int changes;

  Sequence() {
    cells = Machine.cells();
  }

  Sequence(Object[] cells) {
    this.cells = cells;
    count = cells.length;
  }

  static int capacity(int capacity) {
    if (capacity < 0) {
      throw new IllegalArgumentException("Illegal Capacity: " + capacity);
    }
    return capacity;
  }

  public int size() {
    return Machine.withinCells(count);
  }

  E at(int index) {
    return (E) cells[index];
  }

  int checked(int index) {
    return Objects.checkIndex(index, size());
  }

  /** Throws if the collection does not take the element. */
  void admit(E element) {
    requireMutable();
  }

  void append(E element) {
    int size = size();
    count = Machine.withinCells(size + 1);
    cells[size] = element;
    changes++;
  }

  void insert(int index, E element) {
    E carried = element;
    for (int i = 0, size = size(); i < size; i++) {
      if (i >= index) {
        E moved = at(i);
        cells[i] = carried;
        carried = moved;
      }
    }
    append(carried);
  }

  E delete(int index) {
    E deleted = at(index);
    int size = size();
    for (int i = 1; i < size; i++) {
      if (i > index) {
        cells[i - 1] = cells[i];
      }
    }
    count = Math.max(0, size - 1);
    changes++;
    return deleted;
  }

  public E get(int index) {
    return at(checked(index));
  }

  public E set(int index, E element) {
    E old = get(index);
    cells[checked(index)] = element;
    return old;
  }

  public boolean add(E element) {
    admit(element);
    append(element);
    return true;
  }

  public void add(int index, E element) {
    admit(element);
    if (index < 0 || index > size()) {
      throw new IndexOutOfBoundsException("Index: " + index + ", Size: " + size());
    }
    insert(index, element);
  }

  public E remove(int index) {
    requireMutable();
    return delete(checked(index));
  }

  public void clear() {
    requireMutable();
    count = 0;
    changes++;
  }

  public int indexOf(Object wanted) {
    for (int i = 0, size = size(); i < size; i++) {
      if (Objects.equals(wanted, at(i))) {
        return i;
      }
    }
    return -1;
  }

  public int lastIndexOf(Object wanted) {
    for (int i = size() - 1; i >= 0; i--) {
      if (Objects.equals(wanted, at(i))) {
        return i;
      }
    }
    return -1;
  }

  public void sort(Comparator<? super E> order) {
    Language.sort(cells, 0, size(), order);
  }

  public void replaceAll(UnaryOperator<E> function) {
    Objects.requireNonNull(function);
    for (int i = 0; i < size(); i++) {
      set(i, function.apply(at(i)));
    }
  }

  /** A view that can be read until the list changes. */
  public List<E> subList(int from, int to) {
    if (from < 0 || to > size()) {
      throw new IndexOutOfBoundsException(from < 0 ? "fromIndex = " + from : "toIndex = " + to);
    } else if (from > to) {
      throw new IllegalArgumentException("fromIndex(" + from + ") > toIndex(" + to + ")");
    }
    int expected = changes;
    return new ListView<>(
        () -> {
          requireUnchanged(expected);
          return to - from;
        },
        i -> at(from + i),
        false);
  }

  void requireUnchanged(int expected) {
    if (changes != expected) {
      throw new ConcurrentModificationException();
    }
  }

  public Iterator<E> iterator() {
    return new Cursor();
  }

  public boolean equals(Object other) {
    if (other == this || !(this instanceof List && other instanceof List<?> list)) {
      return other == this;
    }
    Iterator<?> theirs = list.iterator();
    for (int i = 0, size = size(); i < size; i++) {
      if (!theirs.hasNext() || !Objects.equals(at(i), theirs.next())) {
        return false;
      }
    }
    return !theirs.hasNext();
  }

  public int hashCode() {
    return this instanceof List ? Arrays.hashCode(toArray()) : super.hashCode();
  }

  public void addFirst(E element) {
    admit(element);
    insert(0, element);
  }

  public void addLast(E element) {
    add(element);
  }

  public boolean offer(E element) {
    return add(element);
  }

  public boolean offerFirst(E element) {
    addFirst(element);
    return true;
  }

  public boolean offerLast(E element) {
    return add(element);
  }

  public void push(E element) {
    addFirst(element);
  }

  private int last() {
    int size = size();
    if (size <= 0) {
      throw new NoSuchElementException();
    }
    return Math.max(0, size - 1);
  }

  public E getFirst() {
    last();
    return at(0);
  }

  public E getLast() {
    return at(last());
  }

  public E element() {
    return getFirst();
  }

  public E removeFirst() {
    requireMutable();
    last();
    return delete(0);
  }

  public E removeLast() {
    requireMutable();
    return delete(last());
  }

  public E remove() {
    return removeFirst();
  }

  public E pop() {
    return removeFirst();
  }

  public E peek() {
    return isEmpty() ? null : at(0);
  }

  public E peekFirst() {
    return peek();
  }

  public E peekLast() {
    return isEmpty() ? null : getLast();
  }

  public E poll() {
    return isEmpty() ? null : delete(0);
  }

  public E pollFirst() {
    return poll();
  }

  public E pollLast() {
    return isEmpty() ? null : removeLast();
  }

  /** Called where an iterator finds that the collection has changed. */
  void changedUnderIterator() {}

  class Cursor implements ListIterator<E> {
    private int next;
    private boolean removable;
    private int expected = changes;

    public boolean hasNext() {
      if (changes != expected) {
        changedUnderIterator();
      }
      // Only a list behind an array takes a size below the cursor for more to come.
      return next < size()
          || (changes != expected && next != size() && Sequence.this instanceof RandomAccess);
    }

    public E next() {
      requireUnchanged(expected);
      if (next >= size()) {
        throw new NoSuchElementException();
      }
      removable = true;
      return at(next++);
    }

    public int nextIndex() {
      return next;
    }

    public void set(E element) {
      if (!removable) {
        throw new IllegalStateException();
      }
      requireUnchanged(expected);
      Sequence.this.set(next - 1, element);
    }

    public void add(E element) {
      requireUnchanged(expected);
      Sequence.this.add(next++, element);
      removable = false;
      expected = changes;
    }

    public void remove() {
      requireMutable();
      if (!removable) {
        throw new IllegalStateException();
      }
      requireUnchanged(expected);
      delete(--next);
      removable = false;
      expected = changes;
    }
  }

  public ListIterator<E> listIterator() {
    return new Cursor();
  }
}
