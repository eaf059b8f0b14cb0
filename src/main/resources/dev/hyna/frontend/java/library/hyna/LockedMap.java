package hyna;

import java.util.*;
import java.util.function.*;

/** A map whose every method holds its lock. It has no views. */
public final class LockedMap<K, V> implements Map<K, V> {
  private final Map<K, V> map;

  LockedMap(Map<K, V> map) {
    this.map = map;
  }

  static <K, V> Map<K, V> unlocked(Map<K, V> map) {
    return map instanceof LockedMap<K, V> locked ? locked.map : map;
  }

  public int size() {
    synchronized (this) {
      return map.size();
    }
  }

  public boolean isEmpty() {
    synchronized (this) {
      return map.isEmpty();
    }
  }

  public void clear() {
    synchronized (this) {
      map.clear();
    }
  }

  public boolean containsKey(Object key) {
    synchronized (this) {
      return map.containsKey(key);
    }
  }

  public V get(Object key) {
    synchronized (this) {
      return map.get(key);
    }
  }

  public V getOrDefault(Object key, V absent) {
    synchronized (this) {
      return map.getOrDefault(key, absent);
    }
  }

  public V put(K key, V value) {
    synchronized (this) {
      return map.put(key, value);
    }
  }

  public V putIfAbsent(K key, V value) {
    synchronized (this) {
      return map.putIfAbsent(key, value);
    }
  }

  public V remove(Object key) {
    synchronized (this) {
      return map.remove(key);
    }
  }

  public V compute(K key, BiFunction<? super K, ? super V, ? extends V> function) {
    synchronized (this) {
      return map.compute(key, function);
    }
  }

  public V computeIfAbsent(K key, Function<? super K, ? extends V> function) {
    synchronized (this) {
      return map.computeIfAbsent(key, function);
    }
  }

  public V merge(K key, V value, BiFunction<? super V, ? super V, ? extends V> function) {
    synchronized (this) {
      return map.merge(key, value, function);
    }
  }

  public void forEach(BiConsumer<? super K, ? super V> action) {
    synchronized (this) {
      map.forEach(action);
    }
  }

  public String toString() {
    synchronized (this) {
      return map.toString();
    }
  }

  public int hashCode() {
    synchronized (this) {
      return map.hashCode();
    }
  }

  public boolean equals(Object other) {
    synchronized (this) {
      return other == this || map.equals(other);
    }
  }
}
