package dev.hyna.frontend.java.draft;

import dev.hyna.frontend.java.types.FieldInfo;
import dev.hyna.source.Span;
import dev.hyna.work.Budget;
import java.lang.reflect.Modifier;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Finds the slots that threads contend for, and those among them that may be in a data race. */
final class SharedSlots {
  private record Use(boolean writes, ThreadContext concurrency, boolean plain) {}

  private final Set<Slot> contended = new HashSet<>();
  private final Map<String, Race> races = new LinkedHashMap<>();

  SharedSlots(Draft draft, Budget budget) {
    Map<Slot, Map<Use, Span>> uses = new LinkedHashMap<>();
    for (Edge edge : draft.edges()) {
      for (Edge.Access access : edge.accesses) {
        if (access.slot().sort != Slot.Sort.LOCAL
            && access.manner() != Edge.Manner.IMPLIED
            && !access.concurrency().isAlone()) {
          uses.computeIfAbsent(access.slot(), unused -> new LinkedHashMap<>())
              .putIfAbsent(
                  new Use(
                      access.written() != null,
                      access.concurrency(),
                      access.manner() == Edge.Manner.PLAIN),
                  edge.origin.span());
        }
      }
    }
    uses.forEach((slot, all) -> compare(slot, all, budget));
  }

  private void compare(Slot slot, Map<Use, Span> uses, Budget budget) {
    for (Use write : uses.keySet()) {
      budget.spend(uses.size());
      for (Use other : uses.keySet()) {
        if (write.writes() && write.concurrency().overlaps(other.concurrency())) {
          contended.add(slot);
          if (write.plain()
              && other.plain()
              && isPlain(slot)
              && Collections.disjoint(write.concurrency().held(), other.concurrency().held())) {
            Span written = Objects.requireNonNull(uses.get(write));
            Span used = Objects.requireNonNull(uses.get(other));
            races
                .computeIfAbsent(
                    nameOf(slot.whole()), name -> new Race(name, written, used, new HashSet<>()))
                .declarations()
                .add(slot.whole().span);
          }
        }
      }
    }
  }

  private static boolean isPlain(Slot slot) {
    FieldInfo field = slot.field;
    return field == null
        ? slot.sort == Slot.Sort.ELEMENT
        : field.kind() == FieldInfo.Kind.DECLARED && !field.has(Modifier.VOLATILE | Modifier.FINAL);
  }

  boolean isContended(Edge.Access access) {
    return access.manner() != Edge.Manner.IMPLIED
        && !access.concurrency().isAlone()
        && contended.contains(access.slot());
  }

  private static String nameOf(Slot slot) {
    return slot.field != null && !slot.field.owner().isLibrary()
        ? slot.field.name()
        : String.valueOf(slot.name).replaceAll("(#\\d+)\\..*", "$1");
  }

  /**
   * One for each name of a field or an array, neither volatile nor final, that no lock protects.
   */
  List<Race> races() {
    return List.copyOf(races.values());
  }
}
