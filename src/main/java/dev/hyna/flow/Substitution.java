package dev.hyna.flow;

import dev.hyna.program.Effect;
import dev.hyna.program.Effects;
import dev.hyna.program.Expr;
import dev.hyna.program.Place;
import dev.hyna.program.Rewriter;
import dev.hyna.program.Type;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What cells hold after some effects, as expressions over the world before them. */
public final class Substitution {
  /** Keeps repeated substitution from growing exponentially. */
  private static final int MAX_SIZE = 24;

  /** A written cell that is absent here has a value that no such expression gives. */
  private final Map<Integer, Expr> values = new HashMap<>();

  private final BitSet written = new BitSet();

  public Substitution(List<Effect> effects) {
    for (Effect effect : effects) {
      Expr value =
          effect instanceof Effect.Assign assign && assign.target().isFixed()
              ? valueOf(assign)
              : null;
      Effects.forEachTarget(
          List.of(effect),
          place -> {
            place.addTo(written);
            values.keySet().removeIf(cell -> place.firstSlot() <= cell && cell < place.endSlot());
            if (value != null) {
              values.put(place.firstSlot(), value);
            }
          });
    }
  }

  private @Nullable Expr valueOf(Effect.Assign assign) {
    Expr value = apply(assign.value());
    if (value == null
        || value.canFail()
        || !value.threadsTested().isEmpty()
        || size(value) > MAX_SIZE) {
      return null;
    }
    return assign.target().variable().type() instanceof Type.Range range
        ? Expr.wrap(range, value)
        : value;
  }

  private static int size(Expr expr) {
    return 1 + expr.operands().stream().mapToInt(Substitution::size).sum();
  }

  /**
   * An expression that has, before the effects, the value that this one has after them; null if
   * none is known.
   */
  public @Nullable Expr apply(Expr expr) {
    boolean[] isKnown = {true};
    Expr earlier =
        new Rewriter() {
          @Override
          public Expr load(Expr.Load load) {
            Place place = rewrite(load.place());
            boolean isWritten = place.touches(written);
            Expr value = isWritten && place.isFixed() ? values.get(place.firstSlot()) : null;
            isKnown[0] &= !isWritten || value != null;
            return value == null ? new Expr.Load(place) : value;
          }
        }.rewrite(expr);
    return isKnown[0] ? earlier : null;
  }
}
