package java.util;

import hyna.*;

public class EnumMap<K extends Enum<K>, V> extends MapBase<K, V> {
  public EnumMap(Class<K> type) {
    type.getClass();
  }

  void link(Node<K, V> node, boolean computed) {
    int ordinal = node.key.ordinal();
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
