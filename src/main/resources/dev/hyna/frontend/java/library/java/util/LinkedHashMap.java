package java.util;

import hyna.*;

public class LinkedHashMap<K, V> extends HashMap<K, V> {
  boolean byAccess;

  /** Whether keys with one hash code may stand in another order here than in their bucket. */
  private boolean reordered;

  /** The constructor evicts nothing. */
  private boolean copying;

  public LinkedHashMap() {}

  public LinkedHashMap(int capacity) {
    super(capacity);
  }

  public LinkedHashMap(int capacity, float load, boolean byAccess) {
    super(capacity);
    if (!(load > 0)) {
      throw new IllegalArgumentException("Illegal load factor: " + load);
    }
    this.byAccess = byAccess;
  }

  public LinkedHashMap(Map<? extends K, ? extends V> other) {
    copying = true;
    putAll(other);
    copying = false;
  }

  public void putAll(Map<? extends K, ? extends V> other) {
    for (Map.Entry<? extends K, ? extends V> entry : other.entrySet()) {
      put(entry.getKey(), entry.getValue());
    }
  }

  Node<K, V> find(Object key, int hash) {
    for (int i = 0; hasOwnHash(key) && reordered && i < size(); i++) {
      Node<K, V> node = nodes.at(i);
      Callbacks.unordered(() -> isFor(node, key, hash));
    }
    return super.find(key, hash);
  }

  void link(Node<K, V> node, boolean computed) {
    hasTable = true;
    reordered |= computed;
    nodes.append(node);
    Node<K, V> eldest = nodes.at(0);
    if (!copying && removeEldestEntry(eldest)) {
      unlink(eldest.key);
    }
  }

  protected boolean removeEldestEntry(Map.Entry<K, V> eldest) {
    return false;
  }

  Node<K, V> touch(Node<K, V> node) {
    if (byAccess && nodes.peekLast() != node) {
      reordered = true;
      unlinkNode(node);
      nodes.append(node);
    }
    return node;
  }

  void retire(Node<K, V> node) {}

  boolean keepsOrder() {
    return true;
  }

  Sequence<Node<K, V>> ordered() {
    return nodes;
  }
}
