package hyna;

import java.util.*;

/**
 * Iterates as OpenJDK does: by bucket, and within one in the order of the row of entries. So only
 * the number of buckets is kept, and the order is worked out when it is asked for.
 */
public abstract class HashTable<K, V> extends MapBase<K, V> {
  /** With so many keys in one bucket, OpenJDK grows the table early or builds a tree. */
  private static final int CROWD = 8;

  /** A tree needs a table of this size, and its order outlasts further growth. */
  private static final int TREE_TABLE = 64;

  int buckets = 16;

  /** The entries that have left since there were first enough for a crowd. */
  private final Sequence<Node<K, V>> departed = new Sequence<>();

  /** Only a hash code that the program computes can tell a look-up anything. */
  static boolean hasOwnHash(Object key) {
    return !Callbacks.isPlain(key) && !Machine.hashesByIdentity(key);
  }

  int hash(Object key) {
    return hasOwnHash(key) ? key.hashCode() : 0;
  }

  /** Two objects without a {@code hashCode} of their own are taken to have different ones. */
  boolean isFor(Node<K, V> node, Object key, int hash) {
    if (Callbacks.isPlain(key)) {
      return Objects.equals(key, node.key);
    } else if (Machine.hashesByIdentity(key)) {
      Machine.requireIdentity(key, node.key);
      return key == node.key;
    }
    return (Callbacks.isPlain(node.key) || hasOwnHash(node.key))
        && hashOf(node) == hash
        && nodes.undisturbed(() -> Objects.equals(key, node.key));
  }

  Node<K, V> find(Object key, int hash) {
    if (!hasOwnHash(key) || !isCrowded(hash)) {
      return super.find(key, hash);
    } else if (key instanceof Comparable) {
      Machine.guess("a hash table with eight keys in one bucket may call their compareTo");
    }
    return Callbacks.unordered(() -> super.find(key, hash));
  }

  void findAgain(Object key, int hash) {
    if (hasOwnHash(key)) {
      find(key, hash);
    }
  }

  void retire(Node<K, V> node) {
    if (size() + departed.size() >= CROWD && !hasDeparted(node.key)) {
      departed.append(node);
    }
  }

  private boolean hasDeparted(K key) {
    return departed.any(
        node -> Callbacks.isPlain(key) ? Objects.equals(key, node.key) : key == node.key);
  }

  final void grow() {
    if (size() > buckets * 3 / 4) {
      buckets *= 2;
    }
  }

  private int hashOf(Node<?, ?> node) {
    return hasOwnHash(node.key) ? node.hash : Objects.hashCode(node.key);
  }

  private int bucket(int hash) {
    return (hash ^ hash >>> 16) & (buckets - 1);
  }

  final int bucket(Node<?, ?> node) {
    return bucket(hashOf(node));
  }

  private int countSharing(Sequence<Node<K, V>> some, int hash) {
    int sharing = 0;
    for (int i = 0, size = some.size(); i < size; i++) {
      sharing += (bucket(some.at(i)) - bucket(hash)) % TREE_TABLE == 0 ? 1 : 0;
    }
    return sharing;
  }

  private boolean isCrowded(int hash) {
    return size() + departed.size() >= CROWD
        && countSharing(nodes, hash) + countSharing(departed, hash) >= CROWD;
  }

  int layout() {
    return keepsOrder() ? 0 : buckets;
  }

  boolean keepsOrder() {
    return false;
  }

  Sequence<Node<K, V>> ordered() {
    int size = size();
    int all = size < 2 ? size : size + departed.size();
    int[] places = new int[all];
    for (int i = 0; i < all; i++) {
      places[i] =
          size == 1 ? 0 : bucket(i < size ? nodes.at(i) : departed.at(Math.max(0, i - size)));
    }
    for (int i = 0; i < all && all >= CROWD; i++) {
      int sharing = 0;
      for (int j = i; j < all; j++) {
        sharing += (places[j] & TREE_TABLE - 1) == (places[i] & TREE_TABLE - 1) ? 1 : 0;
      }
      if (sharing >= CROWD) {
        Machine.guess("the order of a hash table with eight keys in one bucket is not modelled");
      }
    }
    Sequence<Node<K, V>> order = new Sequence<>();
    for (int i = 0; i < size; i++) {
      int before = 0;
      for (int j = 0; j < size; j++) {
        before += places[j] < places[i] | (places[j] == places[i] & j < i) ? 1 : 0;
      }
      order.cells[before] = nodes.at(i);
    }
    order.count = size;
    return order;
  }
}
