package dev.hyna.flow;

import dev.hyna.program.Effect;
import dev.hyna.program.Effects;
import dev.hyna.program.Expr;
import dev.hyna.program.Place;
import dev.hyna.program.Rewriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Replaces the loads of assigned places by the expressions that were assigned to them. */
public final class Substitution extends Rewriter {
  /**
   * Gives what an assignment stores, as an expression that can take the place of a load; null if
   * there is none. It must refuse large ones, or repeated substitution grows exponentially.
   */
  public interface Stored {
    @Nullable Expr valueOf(Place target, Expr assigned);
  }

  private final Stored stored;
  private final Map<Place, Expr> values = new HashMap<>();

  /** A load of one of these has no equivalent unless it is among the values. */
  private final List<Place> written = new ArrayList<>();

  private boolean isUnknown;

  private Substitution(Stored stored) {
    this.stored = stored;
  }

  /**
   * An expression that has, before the effects, the value that the given one has after them; null
   * if none is known. With the effect {@code x := y + 1}, {@code x > 0} becomes {@code y + 1 > 0}.
   */
  public static @Nullable Expr before(List<Effect> effects, Expr expr, Stored stored) {
    Substitution substitution = new Substitution(stored);
    for (Effect effect : expr instanceof Expr.Constant ? List.<Effect>of() : effects) {
      Expr value =
          effect instanceof Effect.Assign assign ? substitution.apply(assign.value()) : null;
      substitution.define(effect, value);
      Effects.forEachTarget(List.of(effect), substitution.written::add);
    }
    return substitution.apply(expr);
  }

  /**
   * Copy propagation: the same effects, in which later ones use the values of earlier assignments.
   * Thus {@code t := a; x := t + 1} becomes {@code t := a; x := a + 1}.
   */
  public static List<Effect> propagate(List<Effect> effects, Stored stored) {
    return new Substitution(stored).rewrite(effects);
  }

  /** Works on a copy, since what one arm of a branch assigns does not hold in the other. */
  @Override
  public List<Effect> rewrite(List<Effect> effects) {
    Substitution inner = new Substitution(stored);
    inner.values.putAll(values);
    List<Effect> rewritten = new ArrayList<>();
    for (Effect original : effects) {
      Effect effect = original.<Effect>accept(inner);
      rewritten.add(effect);
      inner.define(effect, effect instanceof Effect.Assign assign ? assign.value() : null);
      Effects.forEachTarget(
          List.of(effect), place -> inner.values.values().removeIf(value -> value.reads(place)));
    }
    return rewritten;
  }

  @Override
  public Expr load(Expr.Load load) {
    Place place = rewrite(load.place());
    Expr value = values.get(place);
    isUnknown |= value == null && written.stream().anyMatch(place::overlaps);
    return value == null ? new Expr.Load(place) : value;
  }

  private @Nullable Expr apply(Expr expr) {
    isUnknown = false;
    Expr result = rewrite(expr);
    return isUnknown ? null : result;
  }

  /** Forgets the values of what the effect writes, and notes the one that it assigns, if known. */
  private void define(Effect effect, @Nullable Expr assigned) {
    Effects.forEachTarget(List.of(effect), place -> values.keySet().removeIf(place::overlaps));
    Place target = Effects.targetOf(effect);
    if (assigned != null && target != null && target.isFixed()) {
      values.compute(target, (place, none) -> stored.valueOf(place, assigned));
    }
  }
}
