package dev.hyna.flow;

import dev.hyna.program.Effect;
import dev.hyna.program.Effects;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.Variable;
import dev.hyna.work.Budget;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;

/** Follows values through assignments, in any order of the steps and whichever of them run. */
public final class DataFlow {
  private DataFlow() {}

  /** The cells of these variables, and those that assignments may carry their values to. */
  public static BitSet from(Program program, Predicate<Variable> isSource, Budget budget) {
    BitSet reached = new BitSet();
    for (Variable variable : program.variables()) {
      if (isSource.test(variable)) {
        reached.set(variable.firstCell(), variable.firstCell() + variable.length());
      }
    }
    for (int known = 0; known != reached.cardinality(); ) {
      known = reached.cardinality();
      budget.spend(program.steps().size());
      program.steps().forEach(step -> spread(step.effects(), false, reached));
    }
    return reached;
  }

  /** Whether the effect itself evaluates one of the cells; for an {@code If}, its condition. */
  public static boolean loads(Effect effect, BitSet cells) {
    return Effects.operandsOf(effect).stream()
        .anyMatch(operand -> operand.loadedCells().intersects(cells));
  }

  /** A branch inside a step is only another way to write a conditional expression. */
  private static void spread(List<Effect> effects, boolean isDecided, BitSet reached) {
    for (Effect effect : effects) {
      Place target = Effects.targetOf(effect);
      if (effect instanceof Effect.If branch) {
        boolean inside = isDecided || loads(branch, reached);
        spread(branch.then(), inside, reached);
        spread(branch.otherwise(), inside, reached);
      } else if (target != null && (isDecided || loads(effect, reached))) {
        target.addTo(reached);
      }
    }
  }
}
