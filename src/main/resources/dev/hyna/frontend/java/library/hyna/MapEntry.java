package hyna;

import java.util.*;

/** A key and a value, which cannot be set unless a subclass says so. */
public class MapEntry<K, V> implements Map.Entry<K, V> {
  final K key;
  V value;

  MapEntry(K key, V value) {
    this.key = key;
    this.value = value;
  }

  /** What {@code Map.entry} gives, and {@code Map.of} hands out. */
  static <K, V> Map.Entry<K, V> fixed(K key, V value) {
    return new MapEntry<K, V>(Objects.requireNonNull(key), Objects.requireNonNull(value)) {
      public V setValue(V other) {
        throw new UnsupportedOperationException("not supported");
      }
    };
  }

  public K getKey() {
    return key;
  }

  public V getValue() {
    return value;
  }

  public V setValue(V other) {
    throw new UnsupportedOperationException();
  }

  public boolean equals(Object other) {
    return other instanceof Map.Entry<?, ?> entry
        && Callbacks.equal(getKey(), entry.getKey())
        && Callbacks.equal(getValue(), entry.getValue());
  }

  public int hashCode() {
    return Objects.hashCode(getKey()) ^ Objects.hashCode(getValue());
  }

  public String toString() {
    return getKey() + "=" + getValue();
  }
}
