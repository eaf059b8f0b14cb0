package dev.hyna.check.symbolic.bdd;

import java.util.BitSet;

/**
 * A lossy table of results. A key is two edges and a third number, which is an edge or a negative
 * tag; the operation rides in the three bits that the first edge leaves free.
 */
final class OperationCache {
  static final int MISS = -1;
  static final int TAGGED = 1 << 29;
  static final int CHOICE = 2 << 29;
  static final int AND_EXISTS = 3 << 29;
  static final int IMAGE = 4 << 29;
  static final int PREIMAGE = 5 << 29;
  static final int SHIFT = 6 << 29;

  private static final int EDGE_MASK = (1 << 29) - 1;
  private static final int STRIDE = 4;

  private int[] entries = new int[(1 << 13) * STRIDE];

  static int hash(int a, int b, int c) {
    long mixed = (a * 0x9E3779B97F4A7C15L + b) * 0xC2B2AE3D27D4EB4FL + c;
    return (int) ((mixed * 0x9E3779B97F4A7C15L) >>> 32);
  }

  int get(int a, int b, int c) {
    int[] all = entries;
    int at = (hash(a, b, c) * STRIDE) & (all.length - 1);
    return all[at] == a && all[at + 1] == b && all[at + 2] == c ? all[at + 3] : MISS;
  }

  int put(int a, int b, int c, int result) {
    int[] all = entries;
    int at = (hash(a, b, c) * STRIDE) & (all.length - 1);
    all[at] = a;
    all[at + 1] = b;
    all[at + 2] = c;
    all[at + 3] = result;
    return result;
  }

  int capacity() {
    return entries.length / STRIDE;
  }

  void grow(int capacity) {
    if (capacity <= capacity()) {
      return;
    }
    int[] old = entries;
    entries = new int[capacity * STRIDE];
    for (int at = 0; at < old.length; at += STRIDE) {
      if (old[at] != 0) {
        put(old[at], old[at + 1], old[at + 2], old[at + 3]);
      }
    }
  }

  void forget(BitSet nodes) {
    for (int at = 0; at < entries.length; at += STRIDE) {
      if (nodes.get((entries[at] & EDGE_MASK) >> 1)
          || nodes.get(entries[at + 1] >> 1)
          || (entries[at + 2] > 0 && nodes.get(entries[at + 2] >> 1))
          || nodes.get(entries[at + 3] >> 1)) {
        entries[at] = 0;
      }
    }
  }
}
