package dev.hyna.check.reduce;

import dev.hyna.program.Effect;
import dev.hyna.program.Effects;
import dev.hyna.program.Expr;
import dev.hyna.program.Place;
import dev.hyna.program.Type;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What cells hold after some effects, as expressions over the world before them. */
final class Substitution {
  /** Keeps repeated substitution from growing exponentially. */
  private static final int MAX_SIZE = 24;

  /** A written cell that is absent here has a value that no such expression gives. */
  private final Map<Integer, Expr> values = new HashMap<>();

  private final BitSet written = new BitSet();

  Substitution(List<Effect> effects) {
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
  @Nullable Expr apply(Expr expr) {
    List<Expr> operands = new ArrayList<>();
    for (Expr operand : expr.operands()) {
      Expr earlier = apply(operand);
      if (earlier == null) {
        return null;
      }
      operands.add(earlier);
    }
    if (expr instanceof Expr.Load load) {
      Place place = new Place(load.place().variable(), operands.isEmpty() ? null : operands.get(0));
      return !place.touches(written)
          ? new Expr.Load(place)
          : place.isFixed() ? values.get(place.firstSlot()) : null;
    } else if (expr instanceof Expr.Not) {
      return Expr.not(operands.get(0));
    } else if (expr instanceof Expr.Binary binary) {
      return Expr.binary(binary.operator(), operands.get(0), operands.get(1));
    } else if (expr instanceof Expr.Conditional) {
      return Expr.conditional(operands.get(0), operands.get(1), operands.get(2));
    }
    return expr instanceof Expr.Wrap wrap ? Expr.wrap(wrap.type(), operands.get(0)) : expr;
  }
}
