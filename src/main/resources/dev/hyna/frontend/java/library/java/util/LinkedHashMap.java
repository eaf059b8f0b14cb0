package java.util;

import hyna.*;

public class LinkedHashMap<K, V> extends HashMap<K, V> {
  public LinkedHashMap() {}

  public LinkedHashMap(int capacity) {
    super(capacity);
  }

  public LinkedHashMap(Map<? extends K, ? extends V> other) {
    putAll(other);
  }

  public void putAll(Map<? extends K, ? extends V> other) {
    for (Map.Entry<? extends K, ? extends V> entry : other.entrySet()) {
      put(entry.getKey(), entry.getValue());
    }
  }

  void link(Node<K, V> node, boolean computed) {
    nodes.append(node);
  }

  Sequence<Node<K, V>> ordered() {
    return nodes;
  }
}
