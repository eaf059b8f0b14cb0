package java.util;

import hyna.*;

public class ArrayDeque<E> extends Sequence<E> {
  public ArrayDeque() {}

  public ArrayDeque(int capacity) {}

  public ArrayDeque(Collection<? extends E> elements) {
    addAll(elements);
  }

  void admit(E element) {
    Objects.requireNonNull(element);
  }

  void changedUnderIterator() {
    Machine.cut("an ArrayDeque changed while it was iterated");
  }
}
