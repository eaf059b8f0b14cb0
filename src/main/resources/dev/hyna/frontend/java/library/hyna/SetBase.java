package hyna;

import java.util.*;
import java.util.function.*;

/** The keys or the entries of a map, as a set. */
public abstract class SetBase<K, V, E> extends MapPart<K, V, E> implements Set<E> {
  SetBase(MapBase<K, V> map, Function<MapBase.Node<K, V>, E> part) {
    super(map, part);
  }

  /** A set that turns an element down does not have it. */
  public boolean equals(Object other) {
    if (other == this || !(other instanceof Set<?> set) || set.size() != size()) {
      return other == this;
    }
    try {
      return containsAll(set);
    } catch (ClassCastException | NullPointerException unfit) {
      return false;
    }
  }

  public int hashCode() {
    return sum(Objects::hashCode);
  }

  /** Goes through the smaller of the two, so the larger says which elements count as equal. */
  public boolean removeAll(Collection<?> others) {
    requireMutable();
    if (!removesOneByOne(Objects.requireNonNull(others))) {
      return super.removeAll(others);
    }
    boolean changed = false;
    for (Object other : others) {
      changed |= remove(other);
    }
    return changed;
  }

  boolean removesOneByOne(Collection<?> others) {
    return size() > others.size();
  }
}
