package java.util;

import hyna.*;

public class LinkedList<E> extends Sequence<E> {
  public LinkedList() {}

  public LinkedList(Collection<? extends E> elements) {
    addAll(elements);
  }

  int checked(int index) {
    if (index < 0 || index >= size()) {
      throw new IndexOutOfBoundsException("Index: " + index + ", Size: " + size());
    }
    return index;
  }
}
