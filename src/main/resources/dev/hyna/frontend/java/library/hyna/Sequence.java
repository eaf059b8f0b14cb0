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

  Sequence<?> row() {
    return this;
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

  /** Throws if the collection will not search for the object. */
  void admitSought(Object wanted) {}

  boolean isSought(Object wanted, E element) {
    return matches(wanted, element);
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
    requireMutable();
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

  public boolean remove(Object wanted) {
    requireMutable();
    int index = indexOf(wanted);
    if (index >= 0) {
      delete(index);
    }
    return index >= 0;
  }

  public boolean addAll(Collection<? extends E> others) {
    requireMutable();
    Object[] added = others.toArray();
    for (Object element : added) {
      add((E) element);
    }
    return added.length > 0;
  }

  /** Tests all elements before it removes any. */
  public boolean removeIf(Predicate<? super E> test) {
    requireMutable();
    Objects.requireNonNull(test);
    Sequence<E> kept = new Sequence<>();
    for (E element : this) {
      if (!undisturbed(() -> test.test(element))) {
        kept.append(element);
      }
    }
    if (kept.size() == size()) {
      return false;
    }
    clear();
    for (int i = 0; i < kept.size(); i++) {
      append(kept.at(i));
    }
    return true;
  }

  public void clear() {
    requireMutable();
    count = 0;
    changes++;
  }

  public boolean contains(Object wanted) {
    return indexOf(wanted) >= 0;
  }

  public int indexOf(Object wanted) {
    admitSought(wanted);
    for (int i = 0, size = size(); i < size; i++) {
      if (isAt(wanted, i)) {
        return i;
      }
    }
    return -1;
  }

  private boolean isAt(Object wanted, int index) {
    return Callbacks.isPlain(wanted)
        ? isSought(wanted, at(index))
        : undisturbed(() -> isSought(wanted, at(index)));
  }

  public int lastIndexOf(Object wanted) {
    admitSought(wanted);
    for (int i = size() - 1; i >= 0; i--) {
      if (isAt(wanted, i)) {
        return i;
      }
    }
    return -1;
  }

  public void sort(Comparator<? super E> order) {
    requireMutable();
    undisturbed(
        () -> {
          Sorting.sort(cells, size(), order);
          return true;
        });
  }

  public void replaceAll(UnaryOperator<E> function) {
    requireMutable();
    Objects.requireNonNull(function);
    for (int i = 0; i < size(); i++) {
      int index = i;
      undisturbed(() -> set(index, function.apply(at(index))) != null);
    }
  }

  /** A view that can be read until the list changes. */
  public List<E> subList(int from, int to) {
    if (from < 0 || to > size()) {
      throw new IndexOutOfBoundsException(from < 0 ? "fromIndex = " + from : "toIndex = " + to);
    } else if (from > to) {
      throw new IllegalArgumentException("fromIndex(" + from + ") > toIndex(" + to + ")");
    }
    return new SubList<>(this, from, to);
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
    if (getClass() == ArrayList.class && other.getClass() == getClass() && size() != list.size()) {
      return false;
    }
    Iterator<?> theirs = list.iterator();
    for (int i = 0, size = size(); i < size; i++) {
      if (!theirs.hasNext() || !Callbacks.equal(at(i), theirs.next())) {
        return false;
      }
    }
    return !theirs.hasNext();
  }

  public int hashCode() {
    if (!(this instanceof List)) {
      return super.hashCode();
    }
    int[] hash = {1};
    walkAll(iterator(), element -> hash[0] = 31 * hash[0] + Objects.hashCode(element));
    return hash[0];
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

  /** Called where an iterator is asked for an element that it does not have. */
  void passedEnd(Iterator<E> cursor) {}

  /** Removes the element that an iterator gave last. */
  void deleteAtCursor(int index) {
    delete(index);
  }

  class Cursor implements Iterator<E> {
    int next;
    boolean removable;
    int expected = changes;

    public boolean hasNext() {
      if (changes != expected) {
        changedUnderIterator();
      }
      // Only a list behind an array takes a size below the cursor for more to come.
      return next < size()
          || (changes != expected && next != size() && Sequence.this instanceof RandomAccess);
    }

    public E next() {
      requireCurrent();
      if (next >= size()) {
        passedEnd(this);
        throw new NoSuchElementException();
      }
      removable = true;
      return at(next++);
    }

    public void forEachRemaining(Consumer<? super E> action) {
      walkAll(this, action);
    }

    public void remove() {
      requireElement();
      deleteAtCursor(--next);
      removable = false;
      expected = changes;
    }

    final void requireCurrent() {
      if (changes != expected) {
        changedUnderIterator();
        throw new ConcurrentModificationException();
      }
    }

    final void requireElement() {
      requireMutable();
      if (!removable) {
        if (!(Sequence.this instanceof RandomAccess)) {
          requireCurrent();
        }
        throw new IllegalStateException();
      }
      requireCurrent();
    }
  }

  final class ListCursor extends Cursor implements ListIterator<E> {
    public int nextIndex() {
      return next;
    }

    public void set(E element) {
      requireElement();
      Sequence.this.set(next - 1, element);
    }

    public void add(E element) {
      requireCurrent();
      Sequence.this.add(next, element);
      next++;
      removable = false;
      expected = changes;
    }
  }

  public ListIterator<E> listIterator() {
    return new ListCursor();
  }
}
