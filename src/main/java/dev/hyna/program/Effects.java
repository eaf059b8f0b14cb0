package dev.hyna.program;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Walks over lists of effects, branches included. */
public final class Effects {
  private Effects() {}

  /** Visits each effect, an {@code If} before what it holds. */
  public static void walk(List<Effect> effects, Consumer<Effect> visitor) {
    for (Effect effect : effects) {
      visitor.accept(effect);
      if (effect instanceof Effect.If branch) {
        walk(branch.then(), visitor);
        walk(branch.otherwise(), visitor);
      }
    }
  }

  /** Visits each place that is assigned or read into. */
  public static void forEachTarget(List<Effect> effects, Consumer<Place> visitor) {
    walk(
        effects,
        effect -> {
          Place target = targetOf(effect);
          if (target != null) {
            visitor.accept(target);
          }
        });
  }

  public static @Nullable Place targetOf(Effect effect) {
    return effect instanceof Effect.Assign assign
        ? assign.target()
        : effect instanceof Effect.Read read ? read.target() : null;
  }

  /** What the effect itself evaluates, in order; for an {@code If}, only its condition. */
  public static List<Expr> operandsOf(Effect effect) {
    List<Expr> operands = new ArrayList<>();
    Place target = targetOf(effect);
    if (target != null && target.index() != null) {
      operands.add(target.index());
    }
    if (effect instanceof Effect.Assign assign) {
      operands.add(assign.value());
    } else if (effect instanceof Effect.If branch) {
      operands.add(branch.condition());
    } else if (effect instanceof Effect.Output output) {
      operands.add(output.value());
    } else if (effect instanceof Effect.Emit emit && emit.value() != null) {
      operands.add(emit.value());
    } else if (effect instanceof Effect.Check check) {
      operands.add(check.condition());
    }
    return operands;
  }

  /**
   * Whether the types leave room for a run error in the effect itself; for an {@code If}, in its
   * condition.
   */
  public static boolean canFail(Effect effect) {
    Place target = targetOf(effect);
    return (effect instanceof Effect.Check check && !check.condition().is(true))
        || (target != null && !target.isAlwaysInBounds())
        || operandsOf(effect).stream().anyMatch(Expr::canFail);
  }
}
