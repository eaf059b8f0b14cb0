package dev.hyna.flow;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Function;

/** Searches in a graph that is given by a function. */
public final class Graphs {
  private Graphs() {}

  /** The roots and all that they lead to, in breadth-first order. Each is expanded once. */
  public static <T> Set<T> reachable(
      Collection<T> roots, Function<T, ? extends Collection<T>> successors) {
    Set<T> reached = new LinkedHashSet<>(roots);
    for (Deque<T> pending = new ArrayDeque<>(reached); !pending.isEmpty(); ) {
      for (T next : successors.apply(pending.remove())) {
        if (reached.add(next)) {
          pending.add(next);
        }
      }
    }
    return reached;
  }
}
