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

  public boolean addAll(Collection<? extends E> others) {
    if (others == this) {
      changedUnderIterator();
    }
    return super.addAll(others);
  }

  void changedUnderIterator() {
    Machine.cut("an ArrayDeque changed while it was iterated");
  }
}
