package hyna;

import java.util.*;

/** What {@code Map.of} gives, and what holds the elements of {@code Set.of}. */
public final class FixedMap<K, V> extends MapBase<K, V> {
  static <K, V> FixedMap<K, V> of(Object... keysAndValues) {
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
    return map.keySet();
  }

  private void enter(K key, V value, String role) {
    if (containsKey(key)) {
      throw new IllegalArgumentException("duplicate " + role + ": " + key);
    }
    nodes.append(new Node<>(key, hash(key), Objects.requireNonNull(value), false));
  }

  int hash(Object key) {
    return super.hash(Objects.requireNonNull(key));
  }

  void requireMutable() {
    throw new UnsupportedOperationException();
  }

  Sequence<Node<K, V>> ordered() {
    if (size() > 1) {
      Machine.guess(
          "Map.of and Set.of iterate in another order in each JVM; use a LinkedHashMap, a TreeMap or a List");
    }
    return nodes;
  }
}
