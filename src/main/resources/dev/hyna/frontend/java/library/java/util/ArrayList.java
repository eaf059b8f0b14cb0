package java.util;

import hyna.*;
import java.util.function.*;

public class ArrayList<E> extends Sequence<E> {
  public ArrayList() {}

  public ArrayList(int capacity) {
    capacity(capacity);
  }

  public ArrayList(Collection<? extends E> elements) {
    super.addAll(elements);
  }

  public void forEach(Consumer<? super E> action) {
    Objects.requireNonNull(action);
    int expected = changes;
    for (int i = 0, size = size(); i < size && changes == expected; i++) {
      action.accept(at(i));
    }
    requireUnchanged(expected);
  }

  /** Counts as a change even if it adds nothing. */
  public boolean addAll(Collection<? extends E> others) {
    boolean changed = super.addAll(others);
    changes++;
    return changed;
  }

  /** If the other collection throws, what has been found so far is still removed. */
  boolean removeByMembership(Collection<?> others, boolean member) {
    Objects.requireNonNull(others);
    return removeEach(element -> others.contains(element) == member);
  }

  public void replaceAll(UnaryOperator<E> function) {
    super.replaceAll(function);
    changes++;
  }

  public void sort(Comparator<? super E> order) {
    super.sort(order);
    changes++;
  }
}
