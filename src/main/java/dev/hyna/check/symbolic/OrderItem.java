package dev.hyna.check.symbolic;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * A field as the variable order sees it. Items form <i>chains</i>, in which neighbours are related,
 * and wide items also form <i>clusters</i>, whose bits are interleaved.
 */
final class OrderItem {
  final Field field;

  /** Whether it is interleaved with the fields that it computes with. */
  final boolean isWide;

  /** Bits that pick an array element or a shift distance, and so belong above the data. */
  final BitSet selectors = new BitSet();

  /** By how many bits it misses the alignments that it could not be given. */
  final List<Integer> misfits = new ArrayList<>();

  /** The element of an array that is indexed by a variable, else -1. */
  int element = -1;

  /** Its neighbours in the ring of its chain. */
  private OrderItem previous = this;

  private OrderItem next = this;
  private OrderItem chain = this;
  private int chainLength = 1;
  private OrderItem cluster = this;
  private int offset;

  OrderItem(Field field, boolean isWide) {
    this.field = field;
    this.isWide = isWide;
  }

  /** The representative of its chain. */
  OrderItem chain() {
    OrderItem root = this;
    while (!root.chain.equals(root)) {
      root = root.chain;
    }
    return root;
  }

  /** The representative of its cluster. */
  OrderItem cluster() {
    if (!cluster.equals(this)) {
      OrderItem parent = cluster;
      cluster = parent.cluster();
      offset += parent.offset;
    }
    return cluster;
  }

  /** Which bit of the cluster's representative lies beside its lowest one. */
  int offset() {
    cluster();
    return offset;
  }

  /** Lays this item's lowest bit beside a bit of the other, unless they are already aligned. */
  void alignWith(OrderItem other, int bit) {
    OrderItem root = cluster();
    if (!root.equals(other.cluster())) {
      root.offset = other.offset() + bit - offset();
      root.cluster = other.cluster();
    } else if (offset() != other.offset() + bit) {
      misfits.add(Math.abs(other.offset() + bit - offset()));
    }
  }

  /** Splices the shorter chain into the longer: before a wide item, and after a narrow one. */
  void relateTo(OrderItem anchor) {
    OrderItem own = chain();
    OrderItem other = anchor.chain();
    if (own.equals(other)) {
      return;
    }
    if (own.chainLength > other.chainLength) {
      anchor.relateTo(this);
      return;
    }
    OrderItem first = own.first();
    OrderItem last = first.previous;
    OrderItem before = anchor.isWide ? anchor.previous : anchor;
    OrderItem after = before.next;
    before.next = first;
    first.previous = before;
    last.next = after;
    after.previous = last;
    own.chain = other;
    other.chainLength += own.chainLength;
  }

  private OrderItem first() {
    return isWide ? next : this;
  }

  /** The chain that this item represents, in order. */
  List<OrderItem> members() {
    List<OrderItem> members = new ArrayList<>();
    OrderItem item = first();
    while (members.size() < chainLength) {
      members.add(item);
      item = item.next;
    }
    return members;
  }
}
