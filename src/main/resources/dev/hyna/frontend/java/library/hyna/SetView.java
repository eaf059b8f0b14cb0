package hyna;

import java.util.*;

/** A set that reads through to another, and cannot be changed itself. */
public final class SetView<E> extends SetBase<E> {
  private final Set<? extends E> set;

  SetView(Set<? extends E> set) {
    this.set = Objects.requireNonNull(set);
  }

  void requireMutable() {
    throw new UnsupportedOperationException();
  }

  public int size() {
    return set.size();
  }

  public boolean contains(Object element) {
    return set.contains(element);
  }

  public Iterator<E> iterator() {
    Iterator<? extends E> all = set.iterator();
    return new Iterator<E>() {
      public boolean hasNext() {
        return all.hasNext();
      }

      public E next() {
        return all.next();
      }
    };
  }
}
