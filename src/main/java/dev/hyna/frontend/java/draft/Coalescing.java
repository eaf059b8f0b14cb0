package dev.hyna.frontend.java.draft;

import dev.hyna.frontend.java.types.JavaType;
import dev.hyna.program.Variable;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Lets locals of one name and type share a variable where they are never in use together, so that a
 * chain of thousands of calls does not need thousands of variables. Small programs are left alone,
 * since slicing is sharper when each variable has one purpose.
 */
final class Coalescing {
  private static final int FEW_LOCALS = 200;

  private record Group(int thread, @Nullable String name, JavaType type) {}

  /** The edges, in the order of their making, from the first that needs a slot to the last. */
  private static final class Lifetime {
    final Slot slot;
    final int thread;
    final int first;
    int last;

    Lifetime(Slot slot, int thread, int first) {
      this.slot = slot;
      this.thread = thread;
      this.first = first;
    }
  }

  private Coalescing() {}

  /** The slot that each local gives way to, where it does. */
  static Map<Slot, Slot> of(Draft draft, Liveness liveness) {
    Map<Slot, Lifetime> lifetimes = new LinkedHashMap<>();
    for (int i = 0; i < draft.edges().size(); i++) {
      Edge edge = draft.edges().get(i);
      int position = i;
      Consumer<Slot> extend =
          slot -> {
            if (slot.sort == Slot.Sort.LOCAL && slot.level == Variable.Level.NEITHER) {
              lifetimes.computeIfAbsent(slot, unused -> new Lifetime(slot, edge.thread, position))
                      .last =
                  position;
            }
          };
      draft.forEachMention(edge, extend);
      for (int location : new int[] {edge.from, edge.to}) {
        liveness.at(location).forEach(id -> extend.accept(draft.slots().get(id)));
      }
    }
    draft.openings().forEach(opening -> lifetimes.remove(opening.slot()));
    Map<Slot, Slot> shared = new HashMap<>();
    Map<Group, PriorityQueue<Lifetime>> groups = new HashMap<>();
    for (Lifetime lifetime :
        lifetimes.size() > FEW_LOCALS ? lifetimes.values() : List.<Lifetime>of()) {
      PriorityQueue<Lifetime> taken =
          groups.computeIfAbsent(
              new Group(lifetime.thread, lifetime.slot.name, lifetime.slot.type),
              unused -> new PriorityQueue<>(Comparator.comparingInt(other -> other.last)));
      if (!taken.isEmpty() && taken.element().last < lifetime.first) {
        Slot free = taken.remove().slot;
        shared.put(lifetime.slot, shared.getOrDefault(free, free));
      }
      taken.add(lifetime);
    }
    return shared;
  }
}
