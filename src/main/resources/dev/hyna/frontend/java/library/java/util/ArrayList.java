package java.util;

import hyna.*;
import java.util.function.*;

public class ArrayList<E> extends Sequence<E> {
  public ArrayList() {}

  public ArrayList(int capacity) {
    capacity(capacity);
  }

  public ArrayList(Collection<? extends E> elements) {
    addAll(elements);
  }

  public void forEach(Consumer<? super E> action) {
    Objects.requireNonNull(action);
    int expected = changes;
    for (int i = 0, size = size(); i < size && changes == expected; i++) {
      action.accept(at(i));
    }
    requireUnchanged(expected);
  }

  /** Tests all elements before it removes any. */
  public boolean removeIf(Predicate<? super E> test) {
    Objects.requireNonNull(test);
    int expected = changes;
    Sequence<E> kept = new Sequence<>();
    int size = size();
    for (int i = 0; i < size; i++) {
      if (!test.test(at(i))) {
        kept.append(at(i));
      }
    }
    requireUnchanged(expected);
    if (kept.size() == size) {
      return false;
    }
    clear();
    for (int i = 0; i < kept.size(); i++) {
      append(kept.at(i));
    }
    return true;
  }

  public void sort(Comparator<? super E> order) {
    super.sort(order);
    changes++;
  }
}
