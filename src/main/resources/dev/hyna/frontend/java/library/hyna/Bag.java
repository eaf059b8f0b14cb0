package hyna;

import java.util.*;
import java.util.function.*;

/** What every collection can do with its size and an iterator. */
public abstract class Bag<E> extends AbstractCollection<E> {
  /** The elements, for a caller to which their order does not matter. */
  Iterator<E> anyOrder() {
    return iterator();
  }

  /** Throws if the collection cannot be changed. */
  void requireMutable() {}

  public boolean isEmpty() {
    return size() == 0;
  }

  public boolean add(E element) {
    throw new UnsupportedOperationException();
  }

  public boolean contains(Object wanted) {
    for (Iterator<E> all = anyOrder(); all.hasNext(); ) {
      if (Objects.equals(wanted, all.next())) {
        return true;
      }
    }
    return false;
  }

  public boolean remove(Object wanted) {
    requireMutable();
    for (Iterator<E> all = iterator(); all.hasNext(); ) {
      if (Objects.equals(wanted, all.next())) {
        all.remove();
        return true;
      }
    }
    return false;
  }

  public boolean containsAll(Collection<?> others) {
    for (Iterator<?> all = others instanceof Bag<?> bag ? bag.anyOrder() : others.iterator();
        all.hasNext(); ) {
      if (!contains(all.next())) {
        return false;
      }
    }
    return true;
  }

  public boolean addAll(Collection<? extends E> others) {
    requireMutable();
    boolean changed = false;
    for (Object other : others.toArray()) {
      changed |= add((E) other);
    }
    return changed;
  }

  public boolean removeIf(Predicate<? super E> test) {
    requireMutable();
    return Collection.super.removeIf(test);
  }

  public boolean removeAll(Collection<?> others) {
    return removeIf(others::contains);
  }

  public boolean retainAll(Collection<?> others) {
    Objects.requireNonNull(others);
    return removeIf(element -> !others.contains(element));
  }

  public void clear() {
    removeIf(element -> true);
  }

  public Object[] toArray() {
    return toArray(new Object[0]);
  }

  public <T> T[] toArray(T[] given) {
    int size = size();
    T[] array = given.length == 0 || given.length < size ? Machine.arrayLike(given, size) : given;
    int i = 0;
    for (E element : this) {
      array[i++] = (T) element;
    }
    if (given.length > size) {
      array[size] = null;
    }
    return array;
  }

  public String toString() {
    String text = "[";
    String separator = "";
    for (E element : this) {
      text = text + separator + (element == this ? "(this Collection)" : element);
      separator = ", ";
    }
    return text + "]";
  }
}
