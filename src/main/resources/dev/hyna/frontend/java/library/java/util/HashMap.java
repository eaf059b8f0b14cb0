package java.util;

import hyna.*;

/**
 * Iterates as OpenJDK does: by bucket, and within one in the order of the row of entries. So only
 * the number of buckets is kept, and the order is worked out when it is asked for.
 */
public class HashMap<K, V> extends MapBase<K, V> {
  private int buckets = 16;
  private boolean used;

  public HashMap() {}

  public HashMap(int capacity) {
    if (capacity < 0) {
      throw new IllegalArgumentException("Illegal initial capacity: " + capacity);
    }
    buckets = 1;
    reserve(capacity);
  }

  public HashMap(Map<? extends K, ? extends V> other) {
    putAll(other);
  }

  private void reserve(int capacity) {
    for (int i = 0; i < 30 && buckets < capacity; i++) {
      buckets *= 2;
    }
  }

  private void grow() {
    if (size() > buckets * 3 / 4) {
      buckets *= 2;
    }
  }

  void beforeComputing() {
    grow();
  }

  void link(Node<K, V> node, boolean computed) {
    used = true;
    if (computed) {
      nodes.insert(0, node);
    } else {
      nodes.append(node);
      grow();
    }
  }

  public void putAll(Map<? extends K, ? extends V> other) {
    int size = other.size();
    if (size > 0 && !used) {
      buckets = buckets == 16 ? 1 : buckets;
      reserve(size * 4 / 3 + 1);
    }
    while (size > buckets * 3 / 4) {
      buckets *= 2;
    }
    if (other instanceof FixedMap<? extends K, ? extends V> fixed && !collide(fixed)) {
      for (Node<? extends K, ? extends V> node : fixed.nodes) {
        put(node.key, node.value);
      }
    } else {
      super.putAll(other);
    }
  }

  /** Whether the order in which these are put could show. */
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

  private int bucket(Node<?, ?> node) {
    int hash =
        isPlain(node.key) || Machine.hashesByIdentity(node.key)
            ? Objects.hashCode(node.key)
            : node.hash;
    return (hash ^ hash >>> 16) & (buckets - 1);
  }

  Sequence<Node<K, V>> ordered() {
    int size = size();
    Sequence<Node<K, V>> order = new Sequence<>();
    int[] places = new int[size];
    for (int i = 0; i < size; i++) {
      places[i] = size == 1 ? 0 : bucket(nodes.at(i));
    }
    for (int i = 0; i < size; i++) {
      int before = 0;
      int sharing = 0;
      for (int j = 0; j < size; j++) {
        before += places[j] < places[i] | (places[j] == places[i] & j < i) ? 1 : 0;
        sharing += places[j] == places[i] ? 1 : 0;
      }
      if (sharing > 8) {
        Machine.guess(
            "the order of more than eight keys in one bucket of a HashMap is not modelled");
      }
      order.cells[before] = nodes.at(i);
    }
    order.count = size;
    return order;
  }
}
