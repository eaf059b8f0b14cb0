package dev.hyna.kripke;

import java.util.Arrays;

/**
 * The slots of one world, changed in place. Each change is logged, so that it can be taken back,
 * and so that a step costs what it changes and not the size of the world.
 */
public final class Slots {
  /** Laid out as {@link World} says. Only {@link #set} may change what a log is kept for. */
  final long[] values;

  private int[] changed = new int[16];
  private long[] before = new long[16];
  private int changes;

  public Slots(long[] values) {
    this.values = values;
  }

  public long get(int slot) {
    return values[slot];
  }

  public void set(int slot, long value) {
    if (values[slot] == value) {
      return;
    }
    if (changes == changed.length) {
      changed = Arrays.copyOf(changed, 2 * changes);
      before = Arrays.copyOf(before, 2 * changes);
    }
    changed[changes] = slot;
    before[changes++] = values[slot];
    values[slot] = value;
  }

  /** The length of the log. A slot can be in it more than once. */
  int changes() {
    return changes;
  }

  int changed(int position) {
    return changed[position];
  }

  long hashOfChanges() {
    long hash = 1;
    for (int position = 0; position < changes; position++) {
      hash = (hash + values[changed[position]]) * 0x9E3779B97F4A7C15L;
    }
    return hash;
  }

  /** Takes back the logged changes. {@link #changed} still names them until the next one. */
  void undo() {
    while (changes > 0) {
      changes--;
      values[changed[changes]] = before[changes];
    }
  }

  /** Empties the log, so that the changes stay. */
  void keep() {
    changes = 0;
  }
}
