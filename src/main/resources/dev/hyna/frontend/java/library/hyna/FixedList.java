package hyna;

import java.util.*;
import java.util.function.*;

/** A list whose size is fixed: that of {@code List.of}, or that of {@code Arrays.asList}. */
public final class FixedList<E> extends Sequence<E> implements List<E>, RandomAccess {
  private final boolean settable;

  FixedList(Object[] cells, boolean settable) {
    super(cells);
    this.settable = settable;
  }

  static <E> List<E> of(Object... elements) {
    for (Object element : elements) {
      Objects.requireNonNull(element);
    }
    return new FixedList<>(elements, false);
  }

  void requireMutable() {
    throw new UnsupportedOperationException();
  }

  private void requireSettable() {
    if (!settable) {
      requireMutable();
    }
  }

  int checked(int index) {
    if (!settable && (size() == 1 || size() == 2) && (index < 0 || index >= size())) {
      throw new IndexOutOfBoundsException("Index: " + index + " Size: " + size());
    }
    return index;
  }

  public boolean contains(Object wanted) {
    return indexOf(settable ? wanted : Objects.requireNonNull(wanted)) >= 0;
  }

  public boolean remove(Object wanted) {
    requireSettable();
    return indexOf(wanted) >= 0 && super.remove(wanted);
  }

  public boolean removeIf(Predicate<? super E> test) {
    requireSettable();
    return stream().anyMatch(test) && super.removeIf(test);
  }

  public E set(int index, E element) {
    requireSettable();
    return super.set(index, element);
  }

  public void sort(Comparator<? super E> order) {
    requireSettable();
    super.sort(order);
  }
}
