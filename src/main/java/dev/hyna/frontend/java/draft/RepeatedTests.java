package dev.hyna.frontend.java.draft;

import dev.hyna.program.Effect;
import dev.hyna.program.Effects;
import dev.hyna.program.Expr;
import dev.hyna.program.Origin;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Drops a test whose outcome an earlier one has settled, such as the index check inside {@code for
 * (i = 0; i < a.length; i++)}. Without its way out to an exception, such a loop can be sliced away.
 */
final class RepeatedTests {
  private static final int MOST_REMEMBERED = 8;

  private RepeatedTests() {}

  /**
   * One sweep is enough, since only the edge that closes a loop comes after those that follow it.
   */
  static void drop(Draft draft) {
    int[] awaited = new int[draft.locations()];
    draft.edges().forEach(edge -> awaited[edge.to]++);
    Map<Integer, List<Expr>> known = new HashMap<>();
    draft.entries().values().forEach(entry -> known.put(entry, List.of()));
    List<Edge> remaining = new ArrayList<>();
    for (Edge edge : draft.edges()) {
      List<Expr> before = known.get(edge.from);
      List<Expr> holding =
          before == null || awaited[edge.from] > 0 || edge.contended ? List.of() : before;
      boolean small = !holding.isEmpty() && edge.guard.size() <= StatementFusion.LARGEST_EXPRESSION;
      if ((before != null || awaited[edge.from] > 0)
          && !(small && holding.contains(Expr.not(edge.guard)))) {
        boolean unwritten =
            edge.origin.kind() == Origin.Kind.CONTROL || edge.origin.kind() == Origin.Kind.THROW;
        if (small && holding.contains(edge.guard) && unwritten) {
          edge.guard = Expr.of(true);
        }
        remaining.add(edge);
        known.merge(
            edge.to,
            after(edge, holding),
            (one, other) -> one.stream().filter(other::contains).toList());
      }
      awaited[edge.to]--;
    }
    draft.edges().clear();
    draft.edges().addAll(remaining);
  }

  private static List<Expr> after(Edge edge, List<Expr> holding) {
    List<Expr> tests =
        new ArrayList<>(
            holding.subList(Math.max(0, holding.size() - MOST_REMEMBERED), holding.size()));
    if (edge.effects.stream().anyMatch(Effect.Start.class::isInstance)) {
      return List.of();
    } else if (!edge.contended
        && !edge.guard.is(true)
        && edge.guard.size() <= StatementFusion.LARGEST_EXPRESSION) {
      tests.add(edge.guard);
    }
    Effects.forEachTarget(edge.effects, place -> tests.removeIf(test -> test.reads(place)));
    return List.copyOf(tests);
  }
}
