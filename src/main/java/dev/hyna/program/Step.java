package dev.hyna.program;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One edge of a thread's control-flow graph, taken atomically. It is enabled where the thread
 * stands at {@code from} and the guard is true or causes a run error.
 *
 * @param id the step's position in {@link Program#steps}
 * @param secretChoice {@link #NO_CHOICE}, except in a model that spells a secret read out as one
 *     step for each value: those leave one location and share a number
 */
public record Step(
    int id,
    int thread,
    int from,
    int to,
    Expr guard,
    List<Effect> effects,
    int secretChoice,
    Origin origin)
    implements FlowEdge {
  public static final int NO_CHOICE = -1;

  public Step {
    effects = List.copyOf(effects);
  }

  /** Whether their guards alone show that at most one of these steps can be taken. */
  public static boolean areExclusive(List<Step> steps) {
    return steps.size() <= 1
        || (steps.size() == 2 && Expr.not(steps.get(0).guard()).equals(steps.get(1).guard()));
  }

  /** The place that this step reads an input into. */
  public @Nullable Place input() {
    Effect.Read read = read();
    return read == null ? null : read.target();
  }

  public Effect.@Nullable Read read() {
    for (Effect effect : effects) {
      if (effect instanceof Effect.Read read) {
        return read;
      }
    }
    return null;
  }

  /** Visits the guard and every expression that an effect evaluates. */
  public void forEachExpr(Consumer<Expr> visitor) {
    visitor.accept(guard);
    Effects.walk(effects, effect -> Effects.operandsOf(effect).forEach(visitor));
  }

  /** Whether the types leave room for a run error. */
  public boolean canFail() {
    boolean[] fails = {guard.canFail()};
    Effects.walk(effects, effect -> fails[0] |= Effects.canFail(effect));
    return fails[0];
  }

  public boolean readsSecret() {
    Place input = input();
    return input != null && input.variable().level() == Variable.Level.SECRET;
  }

  /** Whether taking this step, short of a run error, is an action. */
  public boolean acts() {
    Place input = input();
    return input != null
        ? input.variable().level() == Variable.Level.PUBLIC
        : effects.stream().anyMatch(Effect.Emit.class::isInstance);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Step that && id == that.id && origin.equals(that.origin);
  }

  @Override
  public int hashCode() {
    return id;
  }

  @Override
  public String toString() {
    return "step " + id + " at " + origin.span();
  }
}
