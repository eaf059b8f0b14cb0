package hyna;

import java.util.*;

/** What {@code Map.of} gives, and what holds the elements of {@code Set.of}. */
public final class FixedMap<K, V> extends MapBase<K, V> implements Shareable {
  static <K, V> Map<K, V> of(Object... keysAndValues) {
    FixedMap<K, V> map = new FixedMap<>();
    for (int i = 0; i < keysAndValues.length; i += 2) {
      map.enter((K) keysAndValues[i], (V) keysAndValues[i + 1], "key");
    }
    return map;
  }

  static <E> Set<E> keys(Object... keys) {
    FixedMap<E, String> map = new FixedMap<>();
    for (Object key : keys) {
      map.enter((E) key, "", "element");
    }
    return new ReadOnlySet<E>(map.keySet()) {
      public Iterator<E> iterator() {
        return new Reader(source.iterator()) {
          public void remove() {
            throw new UnsupportedOperationException("remove");
          }
        };
      }
    };
  }

  private void enter(K key, V value, String role) {
    Objects.requireNonNull(value);
    if (containsKey(key)) {
      throw new IllegalArgumentException("duplicate " + role + ": " + key);
    }
    nodes.append(new Node<>(key, hash(key), value));
  }

  int hash(Object key) {
    key.getClass();
    return HashTable.hasOwnHash(key) ? Callbacks.<Integer>unordered(key::hashCode) : 0;
  }

  /** OpenJDK asks {@code equals} about keys with other hash codes too, but not about all. */
  Node<K, V> find(Object key, int hash) {
    Node<K, V> found = null;
    for (int i = 0, size = size(); i < size && (found == null || !Callbacks.isPlain(key)); i++) {
      Node<K, V> node = nodes.at(i);
      if (Callbacks.equal(key, node.key)) {
        found = node;
      }
    }
    if (!Callbacks.isPlain(key)
        && found != null
        && (HashTable.hasOwnHash(key) ? found.hash != hash : found.key != key)) {
      Machine.guess("two keys are equal and have different hash codes; override hashCode too");
    }
    return found;
  }

  void admitSought(Object value) {
    value.getClass();
  }

  void requireMutable() {
    throw new UnsupportedOperationException();
  }

  /** Some changes that would do nothing are let through by the views, and others are not. */
  void requireMutableViews() {
    Machine.cut("a view of a map from Map.of was to be changed");
  }

  Map.Entry<K, V> entryOf(Node<K, V> node) {
    return MapEntry.fixed(node.key, node.value);
  }

  boolean keepsOrder() {
    return false;
  }

  Sequence<Node<K, V>> ordered() {
    if (size() > 1) {
      Machine.guess(
          "Map.of and Set.of iterate in another order in each JVM; use a LinkedHashMap, a TreeMap or a List");
    }
    return nodes;
  }
}
