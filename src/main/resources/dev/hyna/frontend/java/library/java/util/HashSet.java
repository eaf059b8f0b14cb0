package java.util;

import hyna.*;

public class HashSet<E> extends MapSet<E> {
  HashSet(MapBase<E, ?> map) {
    super(map);
  }

  public HashSet() {
    super(new HashMap<>());
  }

  public HashSet(int capacity) {
    super(new HashMap<>(capacity));
  }

  public HashSet(Collection<? extends E> elements) {
    this(Math.max(elements.size() * 4 / 3 + 1, 16));
    addAll(elements);
  }
}
