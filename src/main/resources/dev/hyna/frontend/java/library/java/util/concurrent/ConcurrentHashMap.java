package java.util.concurrent;

import hyna.*;
import java.util.*;
import java.util.function.*;

/**
 * One lock stands for those of all buckets. An iteration is followed only while the map keeps its
 * keys, and its order is that of a {@code HashMap} until the table first grows.
 */
public class ConcurrentHashMap<K, V> extends HashTable<K, V> {
  private static final int FIRST_GROWTH = 12;

  private final Object lock = new Object();

  /** Whether the table may have another size than its first. */
  private boolean hasGrown;

  public ConcurrentHashMap() {}

  public static class KeySetView<K, V> extends MapSet<K> {
    private KeySetView() {
      super(new ConcurrentHashMap<K, Object>());
    }
  }

  public static <K> KeySetView<K, Boolean> newKeySet() {
    return new KeySetView<>();
  }

  Node<K, V> unlink(Object key) {
    synchronized (lock) {
      return super.unlink(key);
    }
  }

  int hash(Object key) {
    key.getClass();
    return hasOwnHash(key) ? Callbacks.<Integer>unordered(key::hashCode) : 0;
  }

  /** The JDK may search twice, and does so without a lock. */
  boolean isFor(Node<K, V> node, Object key, int hash) {
    return hasOwnHash(key)
        ? Callbacks.<Boolean>unordered(() -> super.isFor(node, key, hash))
        : super.isFor(node, key, hash);
  }

  void findAgain(Object key, int hash) {
    hash(key);
  }

  boolean isConcurrent() {
    return true;
  }

  void admitSought(Object value) {
    Objects.requireNonNull(value);
  }

  V apply(UnaryOperator<V> function, V old) {
    return Callbacks.underLock(() -> super.apply(function, old));
  }

  /** An entry is a copy, which puts a new value in the map. */
  Map.Entry<K, V> entryOf(Node<K, V> node) {
    return new MapEntry<K, V>(node.key, node.value) {
      public V setValue(V other) {
        V old = value;
        value = Objects.requireNonNull(other);
        put(key, other);
        return old;
      }
    };
  }

  void link(Node<K, V> node, boolean computed) {
    nodes.append(node);
    if (size() >= FIRST_GROWTH) {
      hasGrown = true;
    }
  }

  Sequence<Node<K, V>> ordered() {
    synchronized (lock) {
      if (hasGrown) {
        Machine.cut(
            "the order of a ConcurrentHashMap that has grown, or had a putAll, is not modelled");
      }
      return super.ordered();
    }
  }

  void checkIteration(int expected) {
    if (nodes.changes != expected) {
      Machine.cut(
          "a ConcurrentHashMap changed while it was iterated, or while a value was computed");
    }
  }

  public void replaceAll(BiFunction<? super K, ? super V, ? extends V> function) {
    if (!Machine.isAlone()) {
      Machine.guess("replaceAll may call its function again if another thread changes a value");
    }
    super.replaceAll(function);
  }

  public void putAll(Map<? extends K, ? extends V> other) {
    hasGrown = true;
    other.forEach(this::put);
  }

  private static void requireBoth(Object one, Object other) {
    Objects.requireNonNull(one);
    Objects.requireNonNull(other);
  }

  public int size() {
    synchronized (lock) {
      return super.size();
    }
  }

  public void clear() {
    synchronized (lock) {
      super.clear();
    }
  }

  public boolean containsKey(Object key) {
    synchronized (lock) {
      return super.containsKey(key);
    }
  }

  public V getOrDefault(Object key, V absent) {
    synchronized (lock) {
      return super.getOrDefault(key, absent);
    }
  }

  public V put(K key, V value) {
    requireBoth(key, value);
    synchronized (lock) {
      return super.put(key, value);
    }
  }

  public V putIfAbsent(K key, V value) {
    requireBoth(key, value);
    synchronized (lock) {
      return super.putIfAbsent(key, value);
    }
  }

  public V replace(K key, V value) {
    requireBoth(key, value);
    synchronized (lock) {
      return super.replace(key, value);
    }
  }

  public V remove(Object key) {
    synchronized (lock) {
      return super.remove(key);
    }
  }

  public V compute(K key, BiFunction<? super K, ? super V, ? extends V> function) {
    requireBoth(key, function);
    synchronized (lock) {
      return super.compute(key, function);
    }
  }

  public V computeIfAbsent(K key, Function<? super K, ? extends V> function) {
    requireBoth(key, function);
    synchronized (lock) {
      return super.computeIfAbsent(key, function);
    }
  }

  public V computeIfPresent(K key, BiFunction<? super K, ? super V, ? extends V> function) {
    requireBoth(key, function);
    synchronized (lock) {
      return super.computeIfPresent(key, function);
    }
  }

  public V merge(K key, V value, BiFunction<? super V, ? super V, ? extends V> function) {
    requireBoth(key, function);
    synchronized (lock) {
      return super.merge(key, value, function);
    }
  }
}
