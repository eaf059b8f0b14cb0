package dev.hyna.check.explicit;

import dev.hyna.work.Budget;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The entry sets that have been queued at one node, as lists in ascending order. */
final class EntrySets {
  private final boolean subsume;
  private final Set<IntList> exact = new HashSet<>();
  private final Int2ObjectOpenHashMap<List<IntList>> containing = new Int2ObjectOpenHashMap<>();

  /** With {@code subsume}, a set inside a known one counts as known. */
  EntrySets(boolean subsume) {
    this.subsume = subsume;
  }

  /** Returns whether the set is new. */
  boolean add(IntList entries, Budget budget) {
    budget.spend(entries.size());
    if (exact.contains(entries) || (subsume && isInsideKnown(entries, budget))) {
      return false;
    }
    exact.add(entries);
    if (subsume) {
      entries.forEach(
          (int world) ->
              containing.computeIfAbsent(world, (int unused) -> new ArrayList<>(1)).add(entries));
    }
    return true;
  }

  /** Only the sets that hold the rarest of the entries can hold them all. */
  private boolean isInsideKnown(IntList entries, Budget budget) {
    List<IntList> candidates = containing.getOrDefault(entries.getInt(0), List.of());
    for (int i = 1; i < entries.size() && !candidates.isEmpty(); i++) {
      List<IntList> others = containing.getOrDefault(entries.getInt(i), List.of());
      candidates = others.size() < candidates.size() ? others : candidates;
    }
    for (IntList known : candidates) {
      budget.spend(1 + known.size() / 8);
      int matched = 0;
      for (int i = 0;
          i < known.size()
              && matched < entries.size()
              && known.getInt(i) <= entries.getInt(matched);
          i++) {
        matched += known.getInt(i) == entries.getInt(matched) ? 1 : 0;
      }
      if (matched == entries.size()) {
        return true;
      }
    }
    return false;
  }
}
