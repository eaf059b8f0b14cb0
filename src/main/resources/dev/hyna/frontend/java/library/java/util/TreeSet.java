package java.util;

import hyna.*;

public class TreeSet<E> extends SortedKeys<E> {
  TreeSet(Map<E, ?> map) {
    super(map);
  }

  public TreeSet() {
    super(new TreeMap<E, Object>());
  }

  public TreeSet(Comparator<? super E> order) {
    super(new TreeMap<E, Object>(order));
  }

  public TreeSet(Collection<? extends E> elements) {
    this();
    addAll(elements);
  }
}
