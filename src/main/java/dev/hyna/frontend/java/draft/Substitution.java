package dev.hyna.frontend.java.draft;

import dev.hyna.program.Effect;
import dev.hyna.program.Effects;
import dev.hyna.program.Expr;
import dev.hyna.program.Place;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Known values of slots within one step, which expressions can use in place of loads. */
final class Substitution {
  private static final int LARGEST_EXPRESSION = 48;

  private final Draft draft;
  private final Map<Slot, Expr> values = new HashMap<>();

  Substitution(Draft draft) {
    this.draft = draft;
  }

  /** Rebuilds an expression from rewritten operands, folding constants. */
  static Expr rebuild(Expr expr, Function<Place, Expr> loads, UnaryOperator<Expr> operands) {
    if (expr instanceof Expr.Load load) {
      return loads.apply(load.place());
    } else if (expr instanceof Expr.Not not) {
      return Expr.not(operands.apply(not.operand()));
    } else if (expr instanceof Expr.Wrap wrap) {
      return Expr.wrap(wrap.type(), operands.apply(wrap.operand()));
    } else if (expr instanceof Expr.Binary binary) {
      return Expr.binary(
          binary.operator(), operands.apply(binary.left()), operands.apply(binary.right()));
    } else if (expr instanceof Expr.Conditional choice) {
      return Expr.conditional(
          operands.apply(choice.condition()),
          operands.apply(choice.then()),
          operands.apply(choice.otherwise()));
    }
    return expr;
  }

  static boolean isSmall(Expr expr) {
    int[] size = {0};
    expr.walk(unused -> size[0]++);
    return size[0] <= LARGEST_EXPRESSION;
  }

  Expr apply(Expr expr) {
    return values.isEmpty()
        ? expr
        : rebuild(
            expr,
            place -> values.getOrDefault(draft.slotOf(place), new Expr.Load(apply(place))),
            this::apply);
  }

  private Place apply(Place place) {
    return place.index() == null ? place : new Place(place.variable(), apply(place.index()));
  }

  void put(Slot slot, Expr value) {
    values.put(slot, value);
  }

  /**
   * The effects, with each small temporary replaced by its value for as long as that stays the
   * same.
   */
  List<Effect> forward(List<Effect> effects) {
    List<Effect> rewritten = new ArrayList<>();
    for (Effect original : effects) {
      Effect effect = apply(original);
      rewritten.add(effect);
      if (effect instanceof Effect.Assign assign
          && draft.slotOf(assign.target()).sort == Slot.Sort.LOCAL
          && draft.slotOf(assign.target()).name == null
          && isSmall(assign.value())) {
        Slot temporary = draft.slotOf(assign.target());
        forget(temporary);
        if (!draft.reads(assign.value(), temporary)) {
          values.put(temporary, assign.value());
        }
      } else {
        Effects.forEachTarget(List.of(effect), place -> forget(draft.slotOf(place)));
      }
    }
    return rewritten;
  }

  private void forget(Slot changed) {
    values.remove(changed);
    values.values().removeIf(value -> draft.reads(value, changed));
  }

  /** A branch holds a single assignment, so nothing changes before its last operand is read. */
  private Effect apply(Effect effect) {
    if (effect instanceof Effect.Assign assign) {
      return new Effect.Assign(apply(assign.target()), apply(assign.value()), null);
    } else if (effect instanceof Effect.If branch) {
      return new Effect.If(
          apply(branch.condition()), List.of(apply(branch.then().get(0))), List.of(), null);
    } else if (effect instanceof Effect.Output output) {
      return new Effect.Output(output.channel(), apply(output.value()));
    } else if (effect instanceof Effect.Emit emit && emit.value() != null) {
      return new Effect.Emit(emit.name(), apply(emit.value()));
    }
    return effect;
  }
}
