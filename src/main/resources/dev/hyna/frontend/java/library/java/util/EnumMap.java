package java.util;

import hyna.*;

public class EnumMap<K extends Enum<K>, V> extends MapBase<K, V> {
  private final Class<K> type;

  public EnumMap(Class<K> type) {
    type.getClass();
    this.type = type;
  }

  Map.Entry<K, V> entryOf(Node<K, V> node) {
    return new MapEntry<K, V>(null, null) {
      public K getKey() {
        return node.getKey();
      }

      public V getValue() {
        return node.getValue();
      }

      public V setValue(V other) {
        return node.setValue(other);
      }
    };
  }

  void link(Node<K, V> node, boolean computed) {
    int ordinal = node.key.ordinal();
    if (node.key.getDeclaringClass() != type) {
      Machine.cut("a constant of another enum was put in an EnumMap or an EnumSet");
    }
    int rank = 0;
    for (Node<K, V> other : nodes) {
      rank += other.key.ordinal() < ordinal ? 1 : 0;
    }
    nodes.insert(rank, node);
  }

  void retire(Node<K, V> node) {
    node.stale = true;
  }

  boolean looksAheadLate() {
    return true;
  }

  void checkIteration(int expected) {
    if (nodes.changes != expected) {
      Machine.cut("an EnumMap changed while it was iterated, or while a value was computed");
    }
  }
}
