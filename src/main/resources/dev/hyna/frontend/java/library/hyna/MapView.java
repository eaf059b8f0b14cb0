package hyna;

import java.util.*;
import java.util.function.*;

/** A map that reads through to another, and cannot be changed itself. */
public final class MapView<K, V> extends MapBase<K, V> {
  private final Map<K, V> map;

  MapView(Map<K, V> map) {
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

  public Set<K> keySet() {
    return new SetView<>(map.keySet());
  }

  public Collection<V> values() {
    return new View<>(Map.Entry::getValue);
  }

  public Set<Map.Entry<K, V>> entrySet() {
    return new View<Map.Entry<K, V>>(
        entry -> new Node<>(entry.getKey(), 0, entry.getValue(), false));
  }

  public boolean equals(Object other) {
    return map.equals(other);
  }

  private final class View<T> extends SetBase<T> {
    private final Function<Map.Entry<K, V>, T> part;

    View(Function<Map.Entry<K, V>, T> part) {
      this.part = part;
    }

    void requireMutable() {
      MapView.this.requireMutable();
    }

    public int size() {
      return map.size();
    }

    public Iterator<T> iterator() {
      Iterator<Map.Entry<K, V>> all = map.entrySet().iterator();
      return new Iterator<T>() {
        public boolean hasNext() {
          return all.hasNext();
        }

        public T next() {
          return part.apply(all.next());
        }
      };
    }
  }
}
