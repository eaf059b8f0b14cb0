package java.util;

import hyna.*;

public class HashSet<E> extends MapSet<E> {
  HashSet(MapBase<E, ?> map, boolean isView) {
    super(map, isView);
  }

  public HashSet() {
    super(new HashMap<>(), false);
  }

  public HashSet(int capacity) {
    super(new HashMap<>(capacity), false);
  }

  public HashSet(Collection<? extends E> elements) {
    this(Math.max(elements.size() * 4 / 3 + 1, 16));
    addAll(elements);
  }
}
