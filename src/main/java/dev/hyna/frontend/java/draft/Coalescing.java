package dev.hyna.frontend.java.draft;

import dev.hyna.flow.Liveness;
import dev.hyna.frontend.java.types.JavaType;
import dev.hyna.program.Variable;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Lets locals of one name and type share a variable where no step needs both, so that a chain of
 * thousands of calls does not need thousands of variables. Small programs are left alone, since
 * slicing is sharper when each variable has one purpose.
 */
final class Coalescing {
  private static final int FEW_LOCALS = 200;

  /** Only so many variables of a group are tried, which keeps the cost linear. */
  private static final int MOST_TRIED = 8;

  private record Group(int thread, @Nullable String name, JavaType type) {}

  /** A variable, with the edges that need it. */
  private record Shared(Slot slot, IntOpenHashSet edges) {}

  private Coalescing() {}

  /** For each local that needs no variable of its own, the local whose variable it uses. */
  static Map<Slot, Slot> of(Draft draft, Liveness liveness) {
    Map<Slot, IntArrayList> needs = new LinkedHashMap<>();
    for (int i = 0; i < draft.edges().size(); i++) {
      Edge edge = draft.edges().get(i);
      Set<Slot> needed = new LinkedHashSet<>();
      draft.forEachMention(edge, needed::add);
      for (int location : new int[] {edge.from, edge.to}) {
        liveness.forEachLive(location, id -> needed.add(draft.slots().get(id)));
      }
      for (Slot slot : needed) {
        if (slot.sort == Slot.Sort.LOCAL
            && slot.level == Variable.Level.NEITHER
            && !slot.optional) {
          needs.computeIfAbsent(slot, unused -> new IntArrayList()).add(i);
        }
      }
    }
    draft.initialInputs().forEach(chosen -> needs.remove(chosen.slot()));
    Map<Slot, Slot> replacements = new HashMap<>();
    if (needs.size() > FEW_LOCALS) {
      Map<Group, List<Shared>> groups = new HashMap<>();
      needs.forEach(
          (slot, edges) -> {
            List<Shared> group =
                groups.computeIfAbsent(
                    new Group(draft.edges().get(edges.getInt(0)).thread, slot.name, slot.type),
                    unused -> new ArrayList<>());
            Shared free =
                group.subList(Math.max(0, group.size() - MOST_TRIED), group.size()).stream()
                    .filter(other -> edges.intStream().noneMatch(other.edges()::contains))
                    .findFirst()
                    .orElse(null);
            if (free == null) {
              group.add(new Shared(slot, new IntOpenHashSet(edges)));
            } else {
              free.edges().addAll(edges);
              replacements.put(slot, free.slot());
            }
          });
    }
    return replacements;
  }
}
