package hyna;

import java.util.*;
import java.util.function.*;

/** A map that reads through to another, and cannot be changed itself. */
public class ReadOnlyMap<K, V> extends MapBase<K, V> implements Shareable {
  private final Map<K, V> map;

  ReadOnlyMap(Map<K, V> map) {
    this.map = Objects.requireNonNull(map);
  }

  void requireMutable() {
    throw new UnsupportedOperationException();
  }

  public int size() {
    return map.size();
  }

  public boolean containsKey(Object key) {
    return map.containsKey(key);
  }

  public V getOrDefault(Object key, V absent) {
    return map.getOrDefault(key, absent);
  }

  public void forEach(BiConsumer<? super K, ? super V> action) {
    map.forEach(action);
  }

  public Set<K> keySet() {
    return new ReadOnlySet<>(map.keySet());
  }

  public Collection<V> values() {
    return new ReadOnly<>(map.values());
  }

  public Set<Map.Entry<K, V>> entrySet() {
    return new ReadOnlySet<Map.Entry<K, V>>(map.entrySet()) {
      Map.Entry<K, V> shown(Map.Entry<K, V> entry) {
        return new MapEntry<K, V>(entry.getKey(), null) {
          public V getValue() {
            return entry.getValue();
          }
        };
      }
    };
  }

  public boolean equals(Object other) {
    return other == this || map.equals(other);
  }
}
