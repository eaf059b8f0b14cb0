package hyna;

import java.util.*;
import java.util.function.*;

/** A map as a row of entries, which a look-up goes through one by one. */
public abstract class MapBase<K, V> implements Map<K, V> {
  static final class Node<K, V> extends MapEntry<K, V> {
    final int hash;

    /** Whether it has left a map that may have used it again, for another key. */
    boolean stale;

    /** Whether a tree may have copied it since it was handed out, and kept only the copy. */
    boolean moved;

    Node(K key, int hash, V value) {
      super(key, value);
      this.hash = hash;
    }

    private void requireLive() {
      if (stale) {
        Machine.guess(
            "an entry was used after a removal from its map; read its key and value before");
      }
    }

    public K getKey() {
      requireLive();
      return key;
    }

    public V getValue() {
      requireLive();
      return value;
    }

    public V setValue(V other) {
      if (moved) {
        stale = true;
      }
      V old = getValue();
      value = other;
      return old;
    }
  }

  final Sequence<Node<K, V>> nodes;

  MapBase() {
    this(new Sequence<>());
  }

  MapBase(Sequence<Node<K, V>> nodes) {
    this.nodes = nodes;
  }

  /** The entries in the order of iteration. */
  Sequence<Node<K, V>> ordered() {
    return nodes;
  }

  /** Whether that is the order of the row. */
  boolean keepsOrder() {
    return true;
  }

  /** What a stream of the keys may take for granted, as flags of {@link Pipeline}. */
  int traits() {
    return isConcurrent() ? Pipeline.DISTINCT : Pipeline.SIZED | Pipeline.DISTINCT;
  }

  boolean isConcurrent() {
    return false;
  }

  void requireMutable() {}

  void requireMutableViews() {
    requireMutable();
  }

  /** Throws if the map will not search for the value. */
  void admitSought(Object value) {}

  /** The first step of every look-up, which throws if the map does not take the key. */
  int hash(Object key) {
    return 0;
  }

  /** Null if the key has no entry. */
  Node<K, V> find(Object key, int hash) {
    for (int i = 0, size = nodes.size(); i < size; i++) {
      Node<K, V> node = nodes.at(i);
      if (isFor(node, key, hash)) {
        return node;
      }
    }
    return null;
  }

  boolean isFor(Node<K, V> node, Object key, int hash) {
    return node.key == key;
  }

  /** Finds an entry for a caller that adds none. */
  Node<K, V> lookUp(Object key) {
    return find(key, hash(key));
  }

  /** Adds an entry whose key is new. It is computed if it comes from {@code merge} or the like. */
  void link(Node<K, V> node, boolean computed) {
    nodes.append(node);
  }

  /** Notes that the program has read or set the value of an entry. */
  Node<K, V> touch(Node<K, V> node) {
    return node;
  }

  /** Notes that an entry is about to be removed. */
  void retire(Node<K, V> node) {}

  /** What an iterator of the entry set gives. */
  Map.Entry<K, V> entryOf(Node<K, V> node) {
    return node;
  }

  final void unlinkNode(Node<K, V> node) {
    retire(node);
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

  /** Called where a hash table searches once more for an entry that it is about to remove. */
  void findAgain(Object key, int hash) {}

  public int size() {
    return nodes.size();
  }

  public boolean isEmpty() {
    return size() == 0;
  }

  public void clear() {
    requireMutable();
    for (int i = 0, size = nodes.size(); i < size; i++) {
      retire(nodes.at(i));
    }
    nodes.clear();
  }

  public boolean containsKey(Object key) {
    return lookUp(key) != null;
  }

  public boolean containsValue(Object value) {
    return values().contains(value);
  }

  public V get(Object key) {
    return getOrDefault(key, null);
  }

  public V getOrDefault(Object key, V absent) {
    Node<K, V> node = lookUp(key);
    return node == null ? absent : touch(node).value;
  }

  V store(K key, V value, boolean overwrite) {
    requireMutable();
    int hash = hash(key);
    Node<K, V> node = find(key, hash);
    if (node == null) {
      link(new Node<>(key, hash, value), false);
      return null;
    }
    V old = touch(node).value;
    if (overwrite || old == null) {
      node.value = value;
    }
    return old;
  }

  public V put(K key, V value) {
    return store(key, value, true);
  }

  public V putIfAbsent(K key, V value) {
    return store(key, value, false);
  }

  public V replace(K key, V value) {
    requireMutable();
    Node<K, V> node = lookUp(key);
    if (node == null) {
      return null;
    }
    V old = touch(node).value;
    node.value = value;
    return old;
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

  /** Throws unless {@code compute} or the like can begin. */
  void beforeComputing(Object function) {
    requireMutable();
    Objects.requireNonNull(function);
  }

  /** Calls the program's function for a new value. */
  V apply(UnaryOperator<V> function, V old) {
    int expected = nodes.changes;
    V value = function.apply(old);
    checkIteration(expected);
    return value;
  }

  /** A result of null removes the entry, unless one whose value is null is to be kept. */
  V change(K key, boolean keepsNull, UnaryOperator<V> function) {
    int hash = hash(key);
    Node<K, V> node = find(key, hash);
    V value = apply(function, node == null ? null : node.value);
    if (node == null && value != null) {
      link(new Node<>(key, hash, value), true);
    } else if (value != null) {
      touch(node).value = value;
    } else if (node != null && !keepsNull) {
      findAgain(key, hash);
      unlinkNode(node);
    }
    return value;
  }

  public V compute(K key, BiFunction<? super K, ? super V, ? extends V> function) {
    beforeComputing(function);
    return change(key, false, old -> function.apply(key, old));
  }

  public V computeIfAbsent(K key, Function<? super K, ? extends V> function) {
    beforeComputing(function);
    return change(key, true, old -> old != null ? old : function.apply(key));
  }

  public V computeIfPresent(K key, BiFunction<? super K, ? super V, ? extends V> function) {
    requireMutable();
    Objects.requireNonNull(function);
    Node<K, V> node = lookUp(key);
    if (node == null || node.value == null) {
      return null;
    }
    V value = apply(old -> function.apply(key, old), node.value);
    if (value != null) {
      touch(node).value = value;
    } else {
      findAgain(key, hash(key));
      unlinkNode(node);
    }
    return value;
  }

  public V merge(K key, V value, BiFunction<? super V, ? super V, ? extends V> function) {
    beforeComputing(value == null ? null : function);
    return change(key, false, old -> old == null ? value : function.apply(old, value));
  }

  public void forEach(BiConsumer<? super K, ? super V> action) {
    Objects.requireNonNull(action);
    allNodes().forEach(node -> action.accept(node.key, node.value));
  }

  public void replaceAll(BiFunction<? super K, ? super V, ? extends V> function) {
    requireMutable();
    Objects.requireNonNull(function);
    entrySet().forEach(entry -> entry.setValue(function.apply(entry.getKey(), entry.getValue())));
  }

  /** Called where an iterator, or {@code compute} or the like, goes on. */
  void checkIteration(int expected) {
    nodes.requireUnchanged(expected);
  }

  private Bag<Node<K, V>> allNodes() {
    return new MapPart<K, V, Node<K, V>>(this, node -> node);
  }

  /** Whether an iterator looks for its next entry only when it is asked. */
  boolean looksAheadLate() {
    return false;
  }

  /** Changes when the entries move, although none comes or goes. */
  int layout() {
    return 0;
  }

  public Set<K> keySet() {
    return new MapSet.Keys<>(this);
  }

  public Collection<V> values() {
    return new Values();
  }

  public Set<Map.Entry<K, V>> entrySet() {
    return new Entries();
  }

  public boolean equals(Object other) {
    if (other == this || !(other instanceof Map<?, ?> map) || map.size() != size()) {
      return other == this;
    } else if (other instanceof LinkedHashMap<?, ?> linked && linked.byAccess) {
      Machine.cut("`equals` may reorder a map that is in the order of access");
    }
    return !allNodes().any(node -> !isIn(map, node));
  }

  /** A map that turns the key down does not have it. */
  private boolean isIn(Map<?, ?> other, Node<K, V> node) {
    try {
      return node.value == null
          ? other.get(node.key) == null && other.containsKey(node.key)
          : node.value.equals(other.get(node.key));
    } catch (ClassCastException | NullPointerException unfit) {
      return false;
    }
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

  private final class Values extends MapPart<K, V, V> implements Shareable {
    Values() {
      super(MapBase.this, node -> node.value);
    }

    int traits() {
      return map.traits() & Pipeline.SIZED;
    }

    public boolean contains(Object wanted) {
      admitSought(wanted);
      return any(value -> Callbacks.equal(wanted, value));
    }

    /** The maps of the JDK differ in which of two objects they ask about the other. */
    public boolean remove(Object wanted) {
      requireMutable();
      return any(value -> Callbacks.equal(wanted, value) | Callbacks.equal(value, wanted))
          && super.remove(wanted);
    }
  }

  private final class Entries extends SetBase<K, V, Map.Entry<K, V>> implements Shareable {
    Entries() {
      super(MapBase.this, MapBase.this::entryOf);
    }

    int traits() {
      return map.traits() & ~Pipeline.SORTED;
    }

    public boolean contains(Object wanted) {
      if (wanted == null && map instanceof FixedMap) {
        Machine.cut("the entries of a map from Map.of were searched for null");
      }
      return wanted instanceof Map.Entry<?, ?> entry
          && Callbacks.<Boolean>unordered(
              () -> {
                Node<K, V> node = find(entry.getKey(), hash(entry.getKey()));
                return node != null && Callbacks.equal(node.value, entry.getValue());
              });
    }

    public boolean remove(Object wanted) {
      requireMutable();
      return contains(wanted) && unlink(((Map.Entry<?, ?>) wanted).getKey()) != null;
    }
  }
}
