package hyna;

import java.util.*;
import java.util.function.*;

/** A sorted map as a row. It compares a key with every other, where a tree would pick a few. */
public class SortedRow<K, V> extends MapBase<K, V> implements NavigableMap<K, V> {
  private final Comparator<? super K> order;
  private final boolean descending;

  SortedRow(Comparator<? super K> order) {
    this(order, false, new Sequence<>());
  }

  private SortedRow(Comparator<? super K> order, boolean descending, Sequence<Node<K, V>> nodes) {
    super(nodes);
    this.order = order;
    this.descending = descending;
  }

  void requireMutable() {
    nodes.requireMutable();
  }

  int traits() {
    return super.traits() | (order == null && !descending ? Pipeline.SORTED : 0);
  }

  int hash(Object key) {
    if (order == null) {
      ((Comparable) key).getClass();
    }
    return 0;
  }

  private boolean isPlain(Object key) {
    return order == null && Callbacks.isPlain(key);
  }

  private int compare(Object key, Object other) {
    return isPlain(key)
        ? Sorting.compare(null, key, other)
        : Callbacks.<Integer>unordered(() -> Sorting.compare(order, key, other));
  }

  /**
   * How many keys are less than this one, or else at most equal to it. Every tree finds the same
   * place if the lesser keys come first, and at most one is equal.
   */
  private int rank(Object key, boolean orEqual) {
    int rank = 0;
    int before = 1;
    boolean consistent = true;
    for (int i = 0, size = size(); i < size; i++) {
      int sign = Integer.signum(compare(key, nodes.at(i).key)) * (descending ? -1 : 1);
      rank += sign > (orEqual ? -1 : 0) ? 1 : 0;
      consistent &= before > 0 | sign < 0;
      before = sign;
    }
    if (!isPlain(key) && !consistent) {
      Machine.guess("the order of a sorted collection contradicts itself, or a key has changed");
    }
    return rank;
  }

  Node<K, V> find(Object key, int hash) {
    if (!isPlain(key)) {
      rank(key, false);
    }
    return super.find(key, hash);
  }

  boolean isFor(Node<K, V> node, Object key, int hash) {
    return Sorting.compare(order, key, node.key) == 0;
  }

  void link(Node<K, V> node, boolean computed) {
    if (isEmpty()) {
      compare(node.key, node.key);
    }
    nodes.insert(rank(node.key, false), node);
  }

  /** An empty tree calls the function before it looks at the key. */
  V change(K key, boolean keepsNull, UnaryOperator<V> function) {
    if (order == null && !(key instanceof Comparable) && isEmpty()) {
      Machine.cut("a value was computed for a key that the sorted map does not take");
    }
    return super.change(key, keepsNull, function);
  }

  /** A tree may remove an entry by moving the next one into it. */
  void retire(Node<K, V> node) {
    node.stale = true;
    for (int i = 1, size = nodes.size(); i < size; i++) {
      if (nodes.at(i - 1) == node) {
        nodes.at(i).moved = true;
      }
    }
  }

  Node<K, V> touch(Node<K, V> node) {
    if (node.moved) {
      node.stale = true;
    }
    return node;
  }

  Map.Entry<K, V> entryOf(Node<K, V> node) {
    if (node.moved) {
      node.moved = false;
      node.stale = false;
    }
    return node;
  }

  public Set<K> keySet() {
    return new SortedKeys.Keys<>(this);
  }

  private K keyAt(int index) {
    return index < 0 || index >= size() ? null : nodes.at(index).key;
  }

  private Map.Entry<K, V> copy(Node<K, V> node) {
    return node == null ? null : new MapEntry<>(node.key, node.value);
  }

  public K firstKey() {
    return nodes.getFirst().key;
  }

  public K lastKey() {
    return nodes.getLast().key;
  }

  public K lowerKey(K key) {
    return keyAt(rank(key, false) - 1);
  }

  public K floorKey(K key) {
    return keyAt(rank(key, true) - 1);
  }

  public K ceilingKey(K key) {
    return keyAt(rank(key, false));
  }

  public K higherKey(K key) {
    return keyAt(rank(key, true));
  }

  public Map.Entry<K, V> firstEntry() {
    return copy(nodes.peekFirst());
  }

  public Map.Entry<K, V> lastEntry() {
    return copy(nodes.peekLast());
  }

  public Map.Entry<K, V> floorEntry(K key) {
    int rank = rank(key, true);
    return rank <= 0 ? null : copy(nodes.get(rank - 1));
  }

  public Map.Entry<K, V> pollFirstEntry() {
    return copy(nodes.pollFirst());
  }

  public Map.Entry<K, V> pollLastEntry() {
    return copy(nodes.pollLast());
  }

  public Map.Entry<K, V> ceilingEntry(K key) {
    int rank = rank(key, false);
    return rank >= size() ? null : copy(nodes.get(rank));
  }

  /** The place in the row at which a view begins or ends. */
  private int bound(K key, boolean after) {
    if (nodes instanceof Excerpt) {
      Machine.cut("a view of a view of a sorted collection");
    }
    compare(key, key);
    return rank(key, after);
  }

  /** A view compares keys with its bound whenever it is used. */
  private SortedRow<K, V> part(K bound, int from, int to) {
    Runnable use = isPlain(bound) ? () -> {} : () -> compare(bound, bound);
    return new SortedRow<K, V>(order, false, new Excerpt<>(nodes, from, to, false, use));
  }

  public SortedMap<K, V> headMap(K to) {
    return headMap(to, false);
  }

  public NavigableMap<K, V> headMap(K to, boolean inclusive) {
    return part(to, 0, bound(to, inclusive));
  }

  public SortedMap<K, V> tailMap(K from) {
    return tailMap(from, true);
  }

  public NavigableMap<K, V> tailMap(K from, boolean inclusive) {
    return part(from, bound(from, !inclusive), size());
  }

  public SortedMap<K, V> subMap(K from, K to) {
    int start = bound(from, false);
    if (compare(from, to) > 0) {
      throw new IllegalArgumentException("fromKey > toKey");
    }
    return part(to, start, bound(to, false));
  }

  public NavigableMap<K, V> descendingMap() {
    return new SortedRow<K, V>(order, !descending, new Excerpt<>(nodes, 0, size(), true, () -> {}));
  }

  public NavigableSet<K> descendingKeySet() {
    return (NavigableSet<K>) descendingMap().keySet();
  }
}
