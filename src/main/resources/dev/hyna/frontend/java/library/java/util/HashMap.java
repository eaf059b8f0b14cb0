package java.util;

import hyna.*;

public class HashMap<K, V> extends HashTable<K, V> {
  /** Whether the table has been made. Until then, a look-up does not ask for the hash code. */
  boolean hasTable;

  private final boolean sized;

  public HashMap() {
    sized = false;
  }

  public HashMap(int capacity) {
    if (capacity < 0) {
      throw new IllegalArgumentException("Illegal initial capacity: " + capacity);
    }
    sized = true;
    buckets = 1;
    reserve(capacity);
  }

  public HashMap(Map<? extends K, ? extends V> other) {
    this();
    putAll(other);
  }

  private void reserve(int capacity) {
    for (int i = 0; i < 30 && buckets < capacity; i++) {
      buckets *= 2;
    }
  }

  Node<K, V> lookUp(Object key) {
    return hasOwnHash(key) && !hasTable ? null : super.lookUp(key);
  }

  void beforeComputing(Object function) {
    super.beforeComputing(function);
    hasTable = true;
    grow();
  }

  void link(Node<K, V> node, boolean computed) {
    hasTable = true;
    if (computed) {
      nodes.insert(0, node);
    } else {
      nodes.append(node);
      grow();
    }
  }

  public void putAll(Map<? extends K, ? extends V> other) {
    int size = other.size();
    if (size > 0 && !hasTable) {
      buckets = sized ? buckets : 1;
      reserve(size * 4 / 3 + 1);
    }
    while (size > buckets * 3 / 4) {
      buckets *= 2;
    }
    if (other instanceof FixedMap<? extends K, ? extends V> fixed
        && !keepsOrder()
        && !collide(fixed)) {
      for (Node<? extends K, ? extends V> node : fixed.nodes) {
        if (hasOwnHash(node.key)) {
          Callbacks.unordered(() -> find(node.key, hash(node.key)));
        }
        put(node.key, node.value);
      }
    } else {
      super.putAll(other);
    }
  }

  /** Whether the order in which these are put could show in that of the table. */
  private boolean collide(MapBase<?, ?> other) {
    Sequence<Integer> taken = new Sequence<>();
    for (Node<?, ?> node : other.nodes) {
      if (taken.contains(bucket(node))) {
        return true;
      }
      taken.append(bucket(node));
    }
    return false;
  }
}
