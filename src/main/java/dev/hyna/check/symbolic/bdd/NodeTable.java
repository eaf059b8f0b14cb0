package dev.hyna.check.symbolic.bdd;

import dev.hyna.work.Budget;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Hash-consed nodes with complement edges. An edge is twice a node's index, plus 1 if it negates;
 * node 0 is false, and no stored low edge negates. Nodes never move. Each carries the epoch of its
 * birth, which is never earlier than that of its children.
 */
final class NodeTable {
  private static final int LEVEL = 0;
  private static final int LOW = 1;
  private static final int HIGH = 2;
  private static final int NEXT = 3;
  private static final int STRIDE = 4;
  private static final int FREE = -1;
  private static final int FIRST_CAPACITY = 1 << 14;
  private static final int MAX_CAPACITY = 1 << 28;

  /** A node, its bucket, its epoch and its share of the cache, and the old copy while growing. */
  private static final int BYTES_PER_NODE = 44;

  private static final int WORK_PER_CACHE_ENTRY = 4;
  private static final int MAX_CACHE_FOR_WORK = 1 << 20;
  private static final int BYTES_PER_GROWING_ENTRY = 48;

  private final Budget budget;
  private final OperationCache cache;
  private int[] nodes = new int[FIRST_CAPACITY * STRIDE];
  private int[] born = new int[FIRST_CAPACITY];
  private int[] buckets = new int[FIRST_CAPACITY];
  private int end = 1;
  private int firstFree;
  private int size = 1;
  private int epoch;

  NodeTable(Budget budget, OperationCache cache) {
    this.budget = budget;
    this.cache = cache;
    nodes[LEVEL] = Bdd.NO_LEVEL;
  }

  int level(int edge) {
    return nodes[(edge >> 1) * STRIDE + LEVEL];
  }

  int low(int edge) {
    return nodes[(edge >> 1) * STRIDE + LOW] ^ (edge & 1);
  }

  int high(int edge) {
    return nodes[(edge >> 1) * STRIDE + HIGH] ^ (edge & 1);
  }

  int size() {
    return size;
  }

  int node(int level, int low, int high) {
    if (low == high) {
      return low;
    }
    int negated = low & 1;
    low ^= negated;
    high ^= negated;
    int hash = OperationCache.hash(level, low, high);
    int[] all = nodes;
    for (int index = buckets[hash & (buckets.length - 1)];
        index != 0;
        index = all[index * STRIDE + NEXT]) {
      int at = index * STRIDE;
      if (all[at + LOW] == low && all[at + HIGH] == high && all[at + LEVEL] == level) {
        return index << 1 | negated;
      }
    }
    return insert(level, low, high, hash) << 1 | negated;
  }

  private int insert(int level, int low, int high, int hash) {
    int index = firstFree;
    if (index != 0) {
      firstFree = nodes[index * STRIDE + NEXT];
    } else {
      if (end == born.length) {
        grow();
      }
      index = end++;
    }
    int at = index * STRIDE;
    int bucket = hash & (buckets.length - 1);
    nodes[at + LEVEL] = level;
    nodes[at + LOW] = low;
    nodes[at + HIGH] = high;
    nodes[at + NEXT] = buckets[bucket];
    buckets[bucket] = index;
    born[index] = epoch;
    size++;
    return index;
  }

  private void grow() {
    int capacity = born.length * 2;
    if (capacity > MAX_CAPACITY) {
      throw budget.outOfMemory();
    }
    budget.requireMemory((long) capacity * BYTES_PER_NODE);
    nodes = Arrays.copyOf(nodes, capacity * STRIDE);
    born = Arrays.copyOf(born, capacity);
    buckets = new int[capacity];
    cache.grow(capacity / 2);
    relink();
  }

  /**
   * Much work on few nodes is mostly the recomputing of evicted results, so the cache grows with
   * the work too.
   */
  void fitCacheTo(long work) {
    int capacity = cache.capacity();
    if (work > (long) WORK_PER_CACHE_ENTRY * capacity && capacity < MAX_CACHE_FOR_WORK) {
      budget.requireMemory(
          (long) born.length * BYTES_PER_NODE + (long) capacity * BYTES_PER_GROWING_ENTRY);
      cache.grow(2 * capacity);
    }
  }

  /** Once the epochs run out all later nodes count as old, and are never freed. */
  int newEpoch() {
    if (epoch == Integer.MAX_VALUE - 1) {
      return Integer.MAX_VALUE;
    }
    return ++epoch;
  }

  /** Frees the nodes born in or after the epoch that none of the edges leads to. */
  void collect(int since, int[] live) {
    BitSet marked = new BitSet(end);
    for (int edge : live) {
      mark(edge >> 1, since, marked);
    }
    BitSet freed = new BitSet(end);
    for (int index = 1; index < end; index++) {
      if (born[index] >= since && nodes[index * STRIDE + LEVEL] != FREE && !marked.get(index)) {
        nodes[index * STRIDE + LEVEL] = FREE;
        freed.set(index);
        size--;
      }
    }
    cache.forget(freed);
    Arrays.fill(buckets, 0);
    relink();
  }

  private void mark(int index, int since, BitSet marked) {
    while (born[index] >= since && !marked.get(index)) {
      marked.set(index);
      mark(nodes[index * STRIDE + LOW] >> 1, since, marked);
      index = nodes[index * STRIDE + HIGH] >> 1;
    }
  }

  private void relink() {
    firstFree = 0;
    for (int index = end - 1; index > 0; index--) {
      int at = index * STRIDE;
      if (nodes[at + LEVEL] == FREE) {
        nodes[at + NEXT] = firstFree;
        firstFree = index;
      } else {
        int bucket =
            OperationCache.hash(nodes[at + LEVEL], nodes[at + LOW], nodes[at + HIGH])
                & (buckets.length - 1);
        nodes[at + NEXT] = buckets[bucket];
        buckets[bucket] = index;
      }
    }
  }
}
