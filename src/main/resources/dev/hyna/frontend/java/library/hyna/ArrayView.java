package hyna;

import java.util.*;
import java.util.function.*;

/** What {@code Arrays.asList} gives. It throws only when its size is about to change. */
public final class ArrayView<E> extends Sequence<E> implements List<E>, RandomAccess {
  ArrayView(Object[] cells) {
    super(cells);
  }

  int checked(int index) {
    return index;
  }

  void admit(E element) {
    throw new UnsupportedOperationException();
  }

  E delete(int index) {
    throw new UnsupportedOperationException();
  }

  public E remove(int index) {
    return delete(index);
  }

  public boolean remove(Object wanted) {
    if (contains(wanted)) {
      iterator().remove();
    }
    return false;
  }

  public boolean removeIf(Predicate<? super E> test) {
    return removeEach(Objects.requireNonNull(test));
  }

  public void clear() {
    if (!isEmpty()) {
      delete(0);
    }
  }

  void passedEnd(Iterator<E> cursor) {
    if (cursor instanceof ListIterator) {
      Machine.cut("a list iterator was asked for an element past the end");
    }
  }

  public Iterator<E> iterator() {
    return new Cursor() {
      public void remove() {
        throw new UnsupportedOperationException("remove");
      }
    };
  }
}
