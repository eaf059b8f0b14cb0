package java.util;

import hyna.*;
import java.util.function.*;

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

  public boolean removeIf(Predicate<? super E> test) {
    return removeEach(Objects.requireNonNull(test));
  }

  /** Sorts a copy, so a comparator that throws leaves the list as it was. */
  public void sort(Comparator<? super E> order) {
    Sequence<E> copy = new Sequence<>();
    copy.addAll(this);
    undisturbed(
        () -> {
          copy.sort(order);
          return true;
        });
    for (int i = 0, size = size(); i < size; i++) {
      cells[i] = copy.at(i);
    }
  }
}
