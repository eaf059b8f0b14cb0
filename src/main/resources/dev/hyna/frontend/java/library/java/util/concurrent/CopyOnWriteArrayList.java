package java.util.concurrent;

import hyna.*;
import java.util.*;
import java.util.function.*;
import java.util.stream.*;

/** Whatever only reads, and calls the program back, works on a copy and holds no lock. */
public class CopyOnWriteArrayList<E> extends LockedList<E> {
  private static final class Cells<E> extends ArrayList<E> {
    int checked(int index) {
      if (index < 0 || index >= size()) {
        throw new ArrayIndexOutOfBoundsException(
            "Index " + index + " out of bounds for length " + size());
      }
      return index;
    }
  }

  public CopyOnWriteArrayList() {
    super(new Cells<E>(), new Object());
  }

  private List<E> copy() {
    synchronized (lock) {
      List<E> copy = new Cells<E>();
      copy.addAll(list);
      return copy;
    }
  }

  /** Changes a copy, which takes the place of the list if nothing is thrown. */
  private boolean change(Predicate<List<E>> change) {
    synchronized (lock) {
      List<E> changed =
          Callbacks.underLock(
              () -> {
                List<E> copy = new ArrayList<>(list);
                return ((Bag<E>) list).undisturbed(() -> change.test(copy)) ? copy : null;
              });
      if (changed != null) {
        list.clear();
        list.addAll(changed);
      }
      return changed != null;
    }
  }

  public Iterator<E> iterator() {
    return listIterator();
  }

  public ListIterator<E> listIterator() {
    return new ReadOnlyList<E>(copy()).listIterator();
  }

  public Stream<E> stream() {
    return copy().stream();
  }

  public void forEach(Consumer<? super E> action) {
    copy().forEach(action);
  }

  public boolean contains(Object wanted) {
    return copy().contains(wanted);
  }

  public int indexOf(Object wanted) {
    return copy().indexOf(wanted);
  }

  public int lastIndexOf(Object wanted) {
    return copy().lastIndexOf(wanted);
  }

  public boolean equals(Object other) {
    return other == this || copy().equals(other);
  }

  public int hashCode() {
    return copy().hashCode();
  }

  public String toString() {
    return copy().toString();
  }

  public boolean remove(Object wanted) {
    return change(copy -> copy.remove(wanted));
  }

  public boolean removeIf(Predicate<? super E> test) {
    return change(copy -> copy.removeIf(test));
  }

  boolean removeByMembership(Collection<?> others, boolean member) {
    return change(copy -> member ? copy.removeAll(others) : copy.retainAll(others));
  }

  public void sort(Comparator<? super E> order) {
    change(
        copy -> {
          copy.sort(order);
          return true;
        });
  }

  public void replaceAll(UnaryOperator<E> function) {
    change(
        copy -> {
          copy.replaceAll(function);
          return true;
        });
  }
}
