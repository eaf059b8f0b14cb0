package dev.hyna.grading;

import dev.hyna.program.Effect;
import dev.hyna.program.Expr;
import dev.hyna.program.Operator;
import dev.hyna.program.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * Spells effects so that two programs' can be compared. Variables go by name, constants by value,
 * and operands whose order is free are sorted; equal spellings mean equal values.
 */
final class CanonicalText {
  private static final Set<Operator> COMMUTATIVE =
      EnumSet.of(
          Operator.ADD,
          Operator.MULTIPLY,
          Operator.AND,
          Operator.OR,
          Operator.XOR,
          Operator.EQUAL,
          Operator.NOT_EQUAL);

  private CanonicalText() {}

  static String of(Effect.Emit emit) {
    return emit.name() + (emit.value() == null ? "" : "(" + of(emit.value()) + ")");
  }

  static String of(Effect.Assign assign) {
    return of(new Expr.Load(assign.target())) + ":=" + of(assign.value());
  }

  /** A local never passes for the global that it hides. */
  static String of(Variable variable) {
    return variable.role() == Variable.Role.GLOBAL ? variable.name() : "local " + variable.name();
  }

  static String of(Expr expr) {
    List<String> operands =
        new ArrayList<>(expr.operands().stream().map(CanonicalText::of).toList());
    String head;
    if (expr instanceof Expr.Binary binary) {
      Operator operator = binary.operator();
      if (COMMUTATIVE.contains(operator)) {
        Collections.sort(operands);
      } else if (operator == Operator.GREATER || operator == Operator.GREATER_OR_EQUAL) {
        operator = operator == Operator.GREATER ? Operator.LESS : Operator.LESS_OR_EQUAL;
        Collections.reverse(operands);
      }
      head = "#" + operator;
    } else if (expr instanceof Expr.Load load) {
      head = of(load.place().variable());
    } else if (expr instanceof Expr.Constant constant) {
      head = "=" + constant.value();
    } else {
      head =
          expr instanceof Expr.Wrap wrap
              ? "#" + wrap.type()
              : expr instanceof Expr.Not
                  ? "#!"
                  : expr instanceof Expr.Conditional ? "#?" : expr.toString();
    }
    return head + operands;
  }
}
