package dev.hyna.frontend.java.draft;

import dev.hyna.frontend.java.code.Labels;
import dev.hyna.frontend.java.types.FieldInfo;
import dev.hyna.program.Variable;
import dev.hyna.work.Budget;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds a source of false leaks. Each {@code new} has its own variables, so if two branches each
 * make an object, one public field becomes two variables. Two runs then seem to differ, though an
 * observer sees the same.
 */
final class SplitFields {
  private SplitFields() {}

  /**
   * The name of a public field of two objects that one thread makes on different paths, or null.
   */
  static @Nullable String first(Draft draft, Labels labels, Budget budget) {
    List<List<Edge>> outgoing = draft.edgesBy(edge -> edge.from);
    Set<Slot> made = new HashSet<>();
    Map<List<Object>, Edge> latest = new HashMap<>();
    for (Edge edge : draft.edges()) {
      for (Edge.Access access : edge.accesses) {
        FieldInfo field = access.slot().field;
        if (field != null
            && !field.isStatic()
            && access.slot().sort == Slot.Sort.FIELD
            && access.manner() != Edge.Manner.PLAIN
            && (labels.isSink(field, Labels.VALUE)
                || labels.source(field, Labels.VALUE) == Variable.Level.PUBLIC)
            && made.add(access.slot())) {
          Edge earlier = latest.put(List.of(field, edge.thread), edge);
          if (earlier != null && !reaches(earlier.to, edge.from, outgoing, budget)) {
            return field.name();
          }
        }
      }
    }
    return null;
  }

  private static boolean reaches(int from, int to, List<List<Edge>> outgoing, Budget budget) {
    Set<Integer> seen = new HashSet<>(List.of(from));
    Deque<Integer> open = new ArrayDeque<>(seen);
    while (!open.isEmpty() && !seen.contains(to)) {
      budget.spend(1);
      outgoing.get(open.remove()).stream()
          .map(edge -> edge.to)
          .filter(seen::add)
          .forEach(open::add);
    }
    return seen.contains(to);
  }
}
