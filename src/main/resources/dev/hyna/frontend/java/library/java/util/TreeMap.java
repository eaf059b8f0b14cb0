package java.util;

import hyna.*;

public class TreeMap<K, V> extends SortedRow<K, V> {
  public TreeMap() {
    super((Comparator<? super K>) null);
  }

  public TreeMap(Comparator<? super K> order) {
    super(order);
  }

  public TreeMap(Map<? extends K, ? extends V> other) {
    this();
    putAll(other);
  }
}
