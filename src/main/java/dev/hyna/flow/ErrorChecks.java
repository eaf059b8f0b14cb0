package dev.hyna.flow;

import dev.hyna.program.Effect;
import dev.hyna.program.Expr;
import dev.hyna.program.Operator;
import dev.hyna.program.RunError;
import java.util.ArrayList;
import java.util.List;

/** What remains of an evaluation whose value nobody needs: its run errors, in the same order. */
public final class ErrorChecks {
  private ErrorChecks() {}

  public static List<Effect> of(Expr expr) {
    List<Effect> checks = new ArrayList<>();
    if (expr instanceof Expr.Conditional conditional) {
      return branch(conditional.condition(), of(conditional.then()), of(conditional.otherwise()));
    }
    expr.operands().forEach(operand -> checks.addAll(of(operand)));
    if (expr instanceof Expr.Load load
        && load.place().index() != null
        && !load.place().isAlwaysInBounds()) {
      checks.add(
          within(
              load.place().index(),
              load.place().variable().length() - 1,
              RunError.INDEX_OUT_OF_BOUNDS));
    } else if (expr instanceof Expr.Binary binary) {
      RunError error = binary.operator().possibleError(binary.right().type());
      if (RunError.DIVISION_BY_ZERO.equals(error)) {
        checks.add(
            new Effect.Check(
                Expr.binary(Operator.NOT_EQUAL, binary.right(), Expr.of(0)),
                RunError.DIVISION_BY_ZERO));
      } else if (error != null) {
        checks.add(within(binary.right(), Operator.MAX_SHIFT, error));
      }
    }
    return checks;
  }

  /** A branch, or where it has nothing to do, the run errors of its condition. */
  public static List<Effect> branch(Expr condition, List<Effect> then, List<Effect> otherwise) {
    return then.isEmpty() && otherwise.isEmpty()
        ? of(condition)
        : List.of(new Effect.If(condition, then, otherwise, null));
  }

  private static Effect within(Expr value, int max, RunError error) {
    return new Effect.Check(
        Expr.and(
            Expr.binary(Operator.GREATER_OR_EQUAL, value, Expr.of(0)),
            Expr.binary(Operator.LESS_OR_EQUAL, value, Expr.of(max))),
        error);
  }
}
