package hyna;

import java.util.*;
import java.util.function.*;

/** A map as a row of entries, which a look-up goes through one by one. */
public abstract class MapBase<K, V> extends AbstractMap<K, V> {
  static final class Node<K, V> implements Map.Entry<K, V> {
    final K key;
    final int hash;
    final boolean settable;
    V value;

    Node(K key, int hash, V value, boolean settable) {
      this.key = key;
      this.hash = hash;
      this.value = value;
      this.settable = settable;
    }

    public K getKey() {
      return key;
    }

    public V getValue() {
      return value;
    }

    public V setValue(V other) {
      if (!settable) {
        throw new UnsupportedOperationException();
      }
      V old = value;
      value = other;
      return old;
    }

    public boolean equals(Object other) {
      return other instanceof Map.Entry<?, ?> entry
          && Objects.equals(key, entry.getKey())
          && Objects.equals(value, entry.getValue());
    }

    public int hashCode() {
      return Objects.hashCode(key) ^ Objects.hashCode(value);
    }

    public String toString() {
      return key + "=" + value;
    }
  }

  final Sequence<Node<K, V>> nodes;

  MapBase() { this(new Sequence<>()); }

  MapBase(Sequence<Node<K, V>> nodes) { this.nodes = nodes; }

  /** The entries in the order of iteration. */
  Sequence<Node<K, V>> ordered() {
    return nodes;
  }

  void requireMutable() {}

  /** Whether the class of a key is known to hash as it compares, with no effect. */
  static boolean isPlain(Object key) {
    return key == null
        || key instanceof String
        || key instanceof Character
        || key instanceof Boolean
        || key instanceof Integer
        || key instanceof Long
        || key instanceof Double;
  }

  /** Only the hash code of a program's own class can tell a look-up anything. */
  int hash(Object key) {
    return isPlain(key) || Machine.hashesByIdentity(key) ? 0 : key.hashCode();
  }

  Node<K, V> find(Object key, int hash) {
    for (int i = 0, size = nodes.size(); i < size; i++) {
      Node<K, V> node = nodes.at(i);
      if (node.hash == hash && Objects.equals(key, node.key)) {
        return node;
      }
    }
    return null;
  }

  /** Adds an entry whose key is new. It is computed if it comes from {@code merge} or the like. */
  void link(Node<K, V> node, boolean computed) {
    nodes.append(node);
  }

  void beforeComputing() {
    requireMutable();
  }

  /** Notes that the program has read or set the value of an entry. */
  Node<K, V> touch(Node<K, V> node) { return node; }

  void unlinkNode(Node<K, V> node) {
    for (int i = 0, size = nodes.size(); i < size; i++) {
      if (nodes.at(i) == node) {
        nodes.delete(i);
        return;
      }
    }
  }

  Node<K, V> unlink(Object key) {
    requireMutable();
    Node<K, V> node = find(key, hash(key));
    if (node != null) {
      unlinkNode(node);
    }
    return node;
  }

  public int size() {
    return nodes.size();
  }

  public boolean isEmpty() {
    return size() == 0;
  }

  public void clear() {
    requireMutable();
    nodes.clear();
  }

  public boolean containsKey(Object key) {
    return find(key, hash(key)) != null;
  }

  public boolean containsValue(Object value) {
    return values().contains(value);
  }

  public V get(Object key) {
    return getOrDefault(key, null);
  }

  public V getOrDefault(Object key, V absent) {
    Node<K, V> node = find(key, hash(key));
    return node == null ? absent : touch(node).value;
  }

  V store(K key, V value, boolean overwrite) {
    requireMutable();
    int hash = hash(key);
    Node<K, V> node = find(key, hash);
    if (node == null) {
      link(new Node<>(key, hash, value, true), false);
      return null;
    }
    touch(node);
    return overwrite || node.value == null ? node.setValue(value) : node.value;
  }

  public V put(K key, V value) {
    return store(key, value, true);
  }

  public V putIfAbsent(K key, V value) {
    return store(key, value, false);
  }

  public V replace(K key, V value) {
    requireMutable();
    Node<K, V> node = find(key, hash(key));
    return node == null ? null : touch(node).setValue(value);
  }

  public V remove(Object key) {
    Node<K, V> node = unlink(key);
    return node == null ? null : node.value;
  }

  public void putAll(Map<? extends K, ? extends V> other) {
    requireMutable();
    for (Map.Entry<? extends K, ? extends V> entry : other.entrySet()) {
      put(entry.getKey(), entry.getValue());
    }
  }

  /** A result of null removes the entry, unless the old value was null and such are to be kept. */
  V change(K key, boolean keepsNull, UnaryOperator<V> function) {
    int hash = hash(key);
    Node<K, V> node = find(key, hash);
    int expected = nodes.changes;
    V value = function.apply(node == null ? null : node.value);
    nodes.requireUnchanged(expected);
    if (node == null && value != null) {
      link(new Node<>(key, hash, value, true), true);
    } else if (value != null) {
      touch(node).value = value;
    } else if (node != null && !(keepsNull && node.value == null)) {
      unlinkNode(node);
    }
    return value;
  }

  public V compute(K key, BiFunction<? super K, ? super V, ? extends V> function) {
    Objects.requireNonNull(function);
    beforeComputing();
    return change(key, false, old -> function.apply(key, old));
  }

  public V computeIfAbsent(K key, Function<? super K, ? extends V> function) {
    Objects.requireNonNull(function);
    beforeComputing();
    return change(key, true, old -> old != null ? old : function.apply(key));
  }

  public V computeIfPresent(K key, BiFunction<? super K, ? super V, ? extends V> function) {
    Objects.requireNonNull(function);
    requireMutable();
    return change(key, true, old -> old == null ? null : function.apply(key, old));
  }

  public V merge(K key, V value, BiFunction<? super V, ? super V, ? extends V> function) {
    Objects.requireNonNull(value);
    Objects.requireNonNull(function);
    beforeComputing();
    return change(key, false, old -> old == null ? value : function.apply(old, value));
  }

  public void forEach(BiConsumer<? super K, ? super V> action) {
    Objects.requireNonNull(action);
    int expected = nodes.changes;
    for (Map.Entry<K, V> entry : entrySet()) {
      action.accept(entry.getKey(), entry.getValue());
      if (nodes.changes != expected) {
        changedInForEach();
      }
    }
  }

  void changedInForEach() {
    Machine.cut("a map changed during its forEach");
  }

  public void replaceAll(BiFunction<? super K, ? super V, ? extends V> function) {
    requireMutable();
    forEach((key, value) -> replaceValue(key, function.apply(key, value)));
  }

  void replaceValue(K key, V value) {
 put(key, value);
  }

  <T> Iterator<T> iterator(Sequence<Node<K, V>> order, Function<Node<K, V>, T> part) {
    Sequence<Node<K, V>> rest = new Sequence<>();
    int size = order.size();
    for (int i = 0; i < size; i++) {
      rest.cells[i] = order.at(i);
    }
    return new Iterator<T>() {
      private int next;
      private Node<K, V> last;
      private int expected = nodes.changes;

      public boolean hasNext() {
        return next < size;
      }

      public T next() {
        checkIteration(expected);
        if (next >= size) {
          throw new NoSuchElementException();
        }
        last = rest.at(next++);
        return part.apply(last);
      }

      public void remove() {
        requireMutable();
        if (last == null) {
          throw new IllegalStateException();
        }
        checkIteration(expected);
        unlinkNode(last);
        last = null;
        expected = nodes.changes;
      }
    };
  }

  void checkIteration(int expected) {
    nodes.requireUnchanged(expected);
  }

  public Set<K> keySet() {
    return new MapSet<>(this, true);
  }

  public Collection<V> values() {
    return new Bag<V>() {
      public int size() {
        return nodes.size();
      }

      public Iterator<V> iterator() {
        return MapBase.this.iterator(ordered(), node -> node.value);
      }

      Iterator<V> anyOrder() {
        return MapBase.this.iterator(nodes, node -> node.value);
      }
    };
  }

  public Set<Map.Entry<K, V>> entrySet() {
    return new SetBase<Map.Entry<K, V>>() {
      public int size() {
        return nodes.size();
      }

      public Iterator<Map.Entry<K, V>> iterator() {
        return MapBase.this.<Map.Entry<K, V>>iterator(ordered(), node -> node);
      }

      Iterator<Map.Entry<K, V>> anyOrder() {
        return MapBase.this.<Map.Entry<K, V>>iterator(nodes, node -> node);
      }
    };
  }

  public boolean equals(Object other) {
    if (other instanceof LinkedHashMap<?, ?> linked && linked.byAccess) {
      Machine.cut("`equals` may reorder a map that is in the order of access");
    }
    return other instanceof Map<?, ?> map && entrySet().equals(map.entrySet());
  }

  public int hashCode() {
    return entrySet().hashCode();
  }

  public String toString() {
    StringJoiner text = new StringJoiner(", ", "{", "}");
    for (Map.Entry<K, V> entry : entrySet()) {
      text.add(entry.toString());
    }
    return text.toString();
  }
}
