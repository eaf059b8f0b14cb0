package hyna;

import java.util.*;

/** A list that turns down every change: that of {@code List.of}, or of {@code Stream.toList}. */
public final class FixedList<E> extends Sequence<E> implements List<E>, RandomAccess, Shareable {
  private final boolean takesNull;

  private FixedList(Object[] cells) {
    super(cells);
    takesNull = false;
  }

  FixedList(Sequence<E> elements) {
    super(elements.cells);
    count = elements.size();
    takesNull = true;
  }

  static <E> List<E> of(Object... elements) {
    for (Object element : elements) {
      Objects.requireNonNull(element);
    }
    return new FixedList<>(elements);
  }

  void requireMutable() {
    throw new UnsupportedOperationException();
  }

  /** OpenJDK keeps one or two elements in fields, and leaves other ranges to an array. */
  int checked(int index) {
    if (index >= 0 && index < size()) {
      return index;
    } else if (!takesNull && (size() == 1 || size() == 2)) {
      throw new IndexOutOfBoundsException("Index: " + index + " Size: " + size());
    }
    throw new ArrayIndexOutOfBoundsException(
        "Index " + index + " out of bounds for length " + size());
  }

  void admitSought(Object wanted) {
    if (!takesNull) {
      Objects.requireNonNull(wanted);
    }
  }

  boolean isSought(Object wanted, E element) {
    return Callbacks.equal(wanted, element);
  }
}
