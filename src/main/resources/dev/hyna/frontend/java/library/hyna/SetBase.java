package hyna;

import java.util.*;

/** What makes a collection a set. */
public abstract class SetBase<E> extends Bag<E> implements Set<E> {
  public boolean equals(Object other) {
    return other == this
        || (other instanceof Set<?> set && set.size() == size() && containsAll(set));
  }

  public int hashCode() {
    int sum = 0;
    for (Iterator<E> all = anyOrder(); all.hasNext(); ) {
      sum += Objects.hashCode(all.next());
    }
    return sum;
  }
}
