package dev.hyna.frontend.java.inline;

import dev.hyna.frontend.java.draft.Slot;
import dev.hyna.frontend.java.draft.ValueSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What each slot can hold, as a persistent trie over slot ids. Two of these share the parts that
 * neither has changed, so joining them costs only their difference.
 */
final class SlotValues {
  /** Settles a slot on which two of them differ; null stands for no entry. */
  interface Combiner {
    @Nullable ValueSet combine(int slot, @Nullable ValueSet one, @Nullable ValueSet other);
  }

  static final SlotValues EMPTY = new SlotValues(null);

  private static final int BITS = 4;
  private static final int WIDTH = 1 << BITS;
  private static final int TOP = 6 * BITS;

  /** An array of nodes above the last level, and a {@link ValueSet} below it. */
  private final @Nullable Object root;

  private SlotValues(@Nullable Object root) {
    this.root = root;
  }

  @Nullable ValueSet get(Slot slot) {
    Object node = root;
    for (int shift = TOP; shift >= 0; shift -= BITS) {
      node = child(node, (slot.id >> shift) & (WIDTH - 1));
    }
    return (ValueSet) node;
  }

  SlotValues with(Slot slot, @Nullable ValueSet value) {
    return Objects.equals(get(slot), value)
        ? this
        : new SlotValues(with(root, TOP, slot.id, value));
  }

  private static @Nullable Object with(
      @Nullable Object node, int shift, int id, @Nullable ValueSet value) {
    if (shift < 0) {
      return value;
    }
    @Nullable Object[] children = node == null ? new Object[WIDTH] : ((Object[]) node).clone();
    int position = (id >> shift) & (WIDTH - 1);
    children[position] = with(children[position], shift - BITS, id, value);
    for (Object child : children) {
      if (child != null) {
        return children;
      }
    }
    return null;
  }

  /** This very object if the result is the same. */
  SlotValues combine(SlotValues other, Combiner combiner) {
    Object combined = combine(root, other.root, TOP, 0, combiner);
    return combined == root ? this : new SlotValues(combined);
  }

  private static @Nullable Object combine(
      @Nullable Object one, @Nullable Object other, int shift, int prefix, Combiner combiner) {
    if (Objects.equals(one, other)) {
      return one;
    } else if (shift < 0) {
      ValueSet combined = combiner.combine(prefix, (ValueSet) one, (ValueSet) other);
      return Objects.equals(combined, one)
          ? one
          : Objects.equals(combined, other) ? other : combined;
    }
    @Nullable Object[] children = new Object[WIDTH];
    boolean asOne = true;
    boolean asOther = true;
    for (int i = 0; i < WIDTH; i++) {
      children[i] =
          combine(child(one, i), child(other, i), shift - BITS, prefix | (i << shift), combiner);
      asOne &= children[i] == child(one, i);
      asOther &= children[i] == child(other, i);
    }
    return asOne ? one : asOther ? other : children;
  }

  private static @Nullable Object child(@Nullable Object node, int position) {
    return node == null ? null : ((Object[]) node)[position];
  }
}
