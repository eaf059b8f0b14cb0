package java.util;

import hyna.*;

/** A sorted row. It calls the comparator in another order than a tree does. */
public class TreeMap<K, V> extends MapBase<K, V> {
  private final Comparator<? super K> order;

  public TreeMap() {
    order = null;
  }

  public TreeMap(Comparator<? super K> order) {
    this.order = order;
  }

  public TreeMap(Map<? extends K, ? extends V> other) {
    this();
    putAll(other);
  }

  private TreeMap(Comparator<? super K> order, Sequence<Node<K, V>> nodes) {
    super(nodes);
    this.order = order;
  }

  void requireMutable() { nodes.requireMutable(); }

  int hash(Object key) {
    if (order == null) {
      Objects.requireNonNull((Comparable) key);
    }
    return 0;
  }

  /** How many keys are less than this one, or else at most equal to it. */
  private int rank(Object key, boolean orEqual) {
    int rank = 0;
    while (rank < size() && Language.compare(order, key, nodes.at(rank).key) > (orEqual ? -1 : 0)) {
      rank++;
    }
    return rank;
  }

  Node<K, V> find(Object key, int hash) {
    for (int i = 0, size = size(); i < size; i++) {
      if (Language.compare(order, key, nodes.at(i).key) == 0) {
        return nodes.at(i);
      }
    }
    return null;
  }

  void link(Node<K, V> node, boolean computed) {
    if (isEmpty()) {
      Language.compare(order, node.key, node.key);
    }
    nodes.insert(rank(node.key, false), node);
  }

  private K keyAt(int index) {
    return index < 0 || index >= size() ? null : nodes.at(index).key;
  }

  private Map.Entry<K, V> copy(Node<K, V> node) {
    return node == null ? null : new Node<>(node.key, 0, node.value, false);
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
    if (nodes instanceof Excerpt) { Machine.cut("a view of a view of a sorted collection"); }
    Language.compare(order, key, key);
    return rank(key, after);
  }

  private TreeMap<K, V> part(int from, int to) { return new TreeMap<K, V>(order, new Excerpt<>(nodes, from, to, false)); }

  public SortedMap<K, V> headMap(K to) { return headMap(to, false); }

  public NavigableMap<K, V> headMap(K to, boolean inclusive) { return part(0, bound(to, inclusive)); }

  public SortedMap<K, V> tailMap(K from) { return tailMap(from, true); }

  public NavigableMap<K, V> tailMap(K from, boolean inclusive) { return part(bound(from, !inclusive), size()); }

  public SortedMap<K, V> subMap(K from, K to) {
    if (Language.compare(order, from, to) > 0) { throw new IllegalArgumentException("fromKey > toKey"); }
    return part(bound(from, false), bound(to, false));
  }

  public NavigableMap<K, V> descendingMap() {
    return new TreeMap<K, V>((a, b) -> Language.compare(order, b, a), new Excerpt<>(nodes, 0, size(), true));
  }

  public NavigableSet<K> descendingKeySet() { return new TreeSet<K>(descendingMap(), true); }
}
