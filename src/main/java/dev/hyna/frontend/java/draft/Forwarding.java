package dev.hyna.frontend.java.draft;

import dev.hyna.program.Effect;
import dev.hyna.program.Effects;
import dev.hyna.program.Expr;
import dev.hyna.program.Rewriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Replaces the loads of temporaries by the values that the same step has given them. It works on
 * slots, whose arrays have no length yet; {@code flow.Substitution} needs a finished program's
 * cells.
 */
final class Forwarding extends Rewriter {
  private static final int LARGEST_EXPRESSION = 48;

  private final Draft draft;
  private final Map<Slot, Expr> values = new HashMap<>();

  Forwarding(Draft draft) {
    this.draft = draft;
  }

  static boolean isSmall(Expr expr) {
    int[] size = {0};
    expr.walk(unused -> size[0]++);
    return size[0] <= LARGEST_EXPRESSION;
  }

  @Override
  public Expr load(Expr.Load load) {
    Expr known = values.get(draft.slotOf(load.place()));
    return known != null ? known : super.load(load);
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
      // A branch holds a single assignment, so nothing changes before its last operand is read.
      Effect effect = original.<Effect>accept(this);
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
}
