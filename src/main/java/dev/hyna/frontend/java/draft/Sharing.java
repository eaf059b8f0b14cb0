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
final class Sharing {
  private record Use(boolean writes, ThreadContext moment, boolean plain) {}

  private final Set<Slot> contended = new HashSet<>();
  private final Map<Slot, Race> racy = new LinkedHashMap<>();

  Sharing(Draft draft, Budget budget) {
    Map<Slot, Map<Use, Span>> uses = new LinkedHashMap<>();
    for (Edge edge : draft.edges()) {
      for (Edge.Access access : edge.accesses) {
        if (access.slot().sort != Slot.Sort.LOCAL
            && access.manner() != Edge.Manner.IMPLIED
            && !access.moment().isAlone()) {
          uses.computeIfAbsent(access.slot(), unused -> new LinkedHashMap<>())
              .putIfAbsent(
                  new Use(
                      access.written() != null,
                      access.moment(),
                      access.manner() == Edge.Manner.PLAIN),
                  edge.origin.span());
        }
      }
    }
    uses.forEach(
        (slot, all) -> {
          for (Use write : all.keySet()) {
            budget.spend(all.size());
            for (Use other : all.keySet()) {
              if (write.writes() && write.moment().overlaps(other.moment())) {
                contended.add(slot);
                if (write.plain()
                    && other.plain()
                    && isPlain(slot)
                    && Collections.disjoint(write.moment().held(), other.moment().held())) {
                  racy.putIfAbsent(
                      slot.whole(),
                      new Race(
                          nameOf(slot.whole()),
                          Objects.requireNonNull(all.get(write)),
                          Objects.requireNonNull(all.get(other)),
                          new HashSet<>(Set.of(slot.whole().span))));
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

  private static String nameOf(Slot slot) {
    return slot.field != null && !slot.field.owner().isLibrary()
        ? slot.field.name()
        : String.valueOf(slot.name).replaceAll("(#\\d+)\\..*", "$1");
  }

  /**
   * One for each name of a field or an array, neither volatile nor final, that no lock protects.
   */
  List<Race> races() {
    Map<String, Race> byName = new LinkedHashMap<>();
    for (Race race : racy.values()) {
      byName
          .computeIfAbsent(race.name(), unused -> race)
          .declarations()
          .addAll(race.declarations());
    }
    return List.copyOf(byName.values());
  }
}
