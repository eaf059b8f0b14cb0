package java.util;

import hyna.*;

public interface Map<K, V> {
  static <K, V> Map<K, V> of() {
    return FixedMap.of();
  }

  static <K, V> Map<K, V> of(K k1, V v1) {
    return FixedMap.of(k1, v1);
  }

  static <K, V> Map<K, V> of(K k1, V v1, K k2, V v2) {
    return FixedMap.of(k1, v1, k2, v2);
  }

  static <K, V> Map<K, V> of(K k1, V v1, K k2, V v2, K k3, V v3) {
    return FixedMap.of(k1, v1, k2, v2, k3, v3);
  }

  static <K, V> Map<K, V> of(K k1, V v1, K k2, V v2, K k3, V v3, K k4, V v4) {
    return FixedMap.of(k1, v1, k2, v2, k3, v3, k4, v4);
  }

  static <K, V> Map<K, V> of(K k1, V v1, K k2, V v2, K k3, V v3, K k4, V v4, K k5, V v5) {
    return FixedMap.of(k1, v1, k2, v2, k3, v3, k4, v4, k5, v5);
  }

  static <K, V> Map<K, V> of(
      K k1, V v1, K k2, V v2, K k3, V v3, K k4, V v4, K k5, V v5, K k6, V v6) {
    return FixedMap.of(k1, v1, k2, v2, k3, v3, k4, v4, k5, v5, k6, v6);
  }

  static <K, V> Entry<K, V> entry(K key, V value) {
    return MapEntry.fixed(key, value);
  }

  static <K, V> Map<K, V> ofEntries(Entry<? extends K, ? extends V>... entries) {
    Object[] keysAndValues = new Object[2 * entries.length];
    for (int i = 0; i < entries.length; i++) {
      keysAndValues[2 * i] = entries[i].getKey();
      keysAndValues[2 * i + 1] = entries[i].getValue();
    }
    return FixedMap.of(keysAndValues);
  }

  interface Entry<K, V> {
    static <K extends Comparable<? super K>, V> Comparator<Entry<K, V>> comparingByKey() {
      return (a, b) -> a.getKey().compareTo(b.getKey());
    }

    static <K, V extends Comparable<? super V>> Comparator<Entry<K, V>> comparingByValue() {
      return (a, b) -> a.getValue().compareTo(b.getValue());
    }

    static <K, V> Comparator<Entry<K, V>> comparingByValue(Comparator<? super V> order) {
      Objects.requireNonNull(order);
      return (a, b) -> order.compare(a.getValue(), b.getValue());
    }
  }
}
