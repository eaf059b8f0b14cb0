package dev.hyna.check.influence;

import dev.hyna.program.Effect;
import dev.hyna.program.Effects;
import dev.hyna.program.Expr;
import dev.hyna.program.Program;
import dev.hyna.program.Rewriter;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Java's {@code print(declassify(e))} is two steps, which both evaluate {@code e}. The second one
 * uses a value that the observer knows.
 */
public final class CarriedReleases {
  private CarriedReleases() {}

  /** For each step that ends a statement so, what the step before it has released. */
  public static Map<Step, Expr> carried(Program program) {
    Map<Step, Expr> carried = new HashMap<>();
    for (Step step : program.steps()) {
      ThreadGraph thread = program.threads().get(step.thread());
      if (!step.effects().isEmpty()
          && step.effects().get(step.effects().size() - 1) instanceof Effect.Emit emit
          && emit.value() != null
          && step.to() != thread.entry()
          && thread.steps().stream().filter(other -> other.to() == step.to()).count() == 1) {
        Expr value = emit.value();
        Expr stored = throughTemporaries(value, step.effects());
        thread.stepsFrom(step.to()).stream()
            .filter(next -> next.origin().span().equals(step.origin().span()))
            .forEach(next -> carried.put(next, mentions(next, stored) ? stored : value));
      }
    }
    return carried;
  }

  private static boolean mentions(Step step, Expr wanted) {
    boolean[] found = {false};
    step.forEachExpr(expr -> expr.walk(part -> found[0] |= part.equals(wanted)));
    return found[0];
  }

  /** The same value, in terms of the temporaries into which the step has just copied its parts. */
  private static Expr throughTemporaries(Expr value, List<Effect> effects) {
    Map<Expr, Expr> copies = new HashMap<>();
    for (Effect effect : effects) {
      Effects.forEachTarget(
          List.of(effect),
          place ->
              copies
                  .entrySet()
                  .removeIf(
                      copy ->
                          place.touches(copy.getKey().loadedCells())
                              || place.touches(copy.getValue().loadedCells())));
      if (effect instanceof Effect.Assign copy
          && copy.target().isFixed()
          && !(copy.value() instanceof Expr.Constant)
          && !copy.target().touches(copy.value().loadedCells())
          && copy.target().variable().type().covers(copy.value().type())) {
        copies.put(copy.value(), new Expr.Load(copy.target()));
      }
    }
    return new Rewriter() {
      @Override
      public Expr rewrite(Expr expr) {
        return copies.containsKey(expr)
            ? Objects.requireNonNull(copies.get(expr))
            : super.rewrite(expr);
      }
    }.rewrite(value);
  }
}
