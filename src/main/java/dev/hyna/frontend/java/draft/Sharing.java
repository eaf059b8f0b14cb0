package dev.hyna.frontend.java.draft;

import dev.hyna.frontend.java.types.FieldInfo;
import dev.hyna.work.Budget;
import java.lang.reflect.Modifier;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds the slots that threads contend for, and those among them that may be in a data race. */
final class Sharing {
  private record Use(boolean writes, Moment moment, boolean plain) {}

  private final Set<Slot> contended = new HashSet<>();
  private final Set<Slot> racy = new LinkedHashSet<>();

  Sharing(Draft draft, Budget budget) {
    Map<Slot, Set<Use>> uses = new LinkedHashMap<>();
    for (Edge edge : draft.edges()) {
      for (Edge.Access access : edge.accesses) {
        if (access.slot().sort != Slot.Sort.LOCAL
            && access.manner() != Edge.Manner.IMPLIED
            && !access.moment().isAlone()) {
          uses.computeIfAbsent(access.slot(), unused -> new HashSet<>())
              .add(
                  new Use(
                      access.written() != null,
                      access.moment(),
                      access.manner() == Edge.Manner.PLAIN));
        }
      }
    }
    uses.forEach(
        (slot, all) -> {
          for (Use write : all) {
            budget.spend(all.size());
            for (Use other : all) {
              if (write.writes() && write.moment().overlaps(other.moment())) {
                contended.add(slot);
                if (write.plain()
                    && other.plain()
                    && isPlain(slot)
                    && Collections.disjoint(write.moment().held(), other.moment().held())) {
                  racy.add(slot.whole());
                }
              }
            }
          }
        });
  }

  private static boolean isPlain(Slot slot) {
    FieldInfo field = slot.field;
    return field == null
        ? slot.sort == Slot.Sort.ELEMENT
        : field.kind() == FieldInfo.Kind.DECLARED && !field.has(Modifier.VOLATILE | Modifier.FINAL);
  }

  boolean isContended(Edge.Access access) {
    return access.manner() != Edge.Manner.IMPLIED
        && !access.moment().isAlone()
        && contended.contains(access.slot());
  }

  /** The fields and arrays, neither volatile nor final, that no common lock is known to protect. */
  List<String> races() {
    return racy.stream()
        .map(slot -> slot.field != null ? slot.field.name() : String.valueOf(slot.name))
        .distinct()
        .toList();
  }
}
