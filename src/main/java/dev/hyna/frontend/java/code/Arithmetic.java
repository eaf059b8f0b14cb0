package dev.hyna.frontend.java.code;

import com.github.javaparser.ast.expr.BinaryExpr;
import com.github.javaparser.ast.expr.UnaryExpr;
import dev.hyna.frontend.java.types.Basic;
import dev.hyna.frontend.java.types.JavaType;
import dev.hyna.program.Expr;
import dev.hyna.program.Operator;
import dev.hyna.program.Type;
import java.util.Arrays;

/** Java's operators on primitives, as expressions over unbounded integers. */
final class Arithmetic {
  private Arithmetic() {}

  static Expr same(Expr left, Expr right) {
    return Expr.binary(Operator.EQUAL, left, right);
  }

  static Expr differ(Expr left, Expr right) {
    return Expr.binary(Operator.NOT_EQUAL, left, right);
  }

  static Expr isNull(Expr reference) {
    return same(reference, Operand.NULL.expr());
  }

  static Expr isObject(Expr reference) {
    return differ(reference, Operand.NULL.expr());
  }

  static Expr plus(Basic type, Expr left, Expr right) {
    return Expr.wrap(type.range(), Expr.binary(Operator.ADD, left, right));
  }

  static Basic promoted(Operand... operands) {
    return Arrays.stream(operands).map(Operand::integral).toList().stream()
            .anyMatch(operand -> operand.type() == Basic.LONG)
        ? Basic.LONG
        : Basic.INT;
  }

  static Operand cast(Operand operand, JavaType type) {
    return type.isIntegral()
        ? new Operand(
            Expr.wrap(((Basic) type).range(), operand.integral().expr()), type, operand.constant())
        : operand.to(type);
  }

  static Operand unary(UnaryExpr.Operator operator, Operand operand) {
    if (operator == UnaryExpr.Operator.LOGICAL_COMPLEMENT) {
      return new Operand(
          Expr.not(operand.to(Basic.BOOLEAN).expr()), Basic.BOOLEAN, operand.constant());
    }
    Basic type = promoted(operand);
    Expr exact =
        switch (operator) {
          case MINUS -> Expr.negate(operand.expr());
          case BITWISE_COMPLEMENT -> Expr.complement(operand.expr());
          default -> operand.expr();
        };
    return new Operand(Expr.wrap(type.range(), exact), type, operand.constant());
  }

  /** Any operator but {@code &&} and {@code ||}. A division emits its check. */
  static Operand binary(BinaryExpr.Operator written, Operand left, Operand right, Body body) {
    if (left.type().isFloating() || right.type().isFloating()) {
      return new FloatingPoint(body).binary(written, left, right);
    }
    Operator operator = operatorOf(written);
    boolean constant = left.constant() && right.constant();
    if (left.type() == Basic.BOOLEAN
        && (operator == Operator.EQUAL
            || operator == Operator.NOT_EQUAL
            || operator == Operator.AND
            || operator == Operator.OR
            || operator == Operator.XOR)) {
      return new Operand(
          Expr.binary(operator, left.expr(), right.to(Basic.BOOLEAN).expr()),
          Basic.BOOLEAN,
          constant);
    }
    Basic type = promoted(left, right);
    Expr first = left.expr();
    Expr second = right.expr();
    if (operator.compares()) {
      return new Operand(Expr.binary(operator, first, second), Basic.BOOLEAN, constant);
    } else if (operator == Operator.DIVIDE || operator == Operator.REMAINDER) {
      body.code.guard(
          differ(second, Expr.of(0)),
          ArithmeticException.class,
          Literals.text("/ by zero", body.heap()));
      if (same(second, Expr.of(0)).is(true)) {
        return new Operand(first, type);
      }
    } else if (operator == Operator.SHIFT_LEFT || operator == Operator.SHIFT_RIGHT) {
      type = promoted(left);
      int bits = type.range().bits();
      second = Expr.binary(Operator.AND, second, Expr.of(bits - 1L));
      if (written == BinaryExpr.Operator.UNSIGNED_RIGHT_SHIFT) {
        first = Expr.wrap(Type.Range.unsigned(bits), first);
      }
    }
    return new Operand(
        Expr.wrap(type.range(), Expr.binary(operator, first, second)), type, constant);
  }

  private static Operator operatorOf(BinaryExpr.Operator written) {
    return switch (written) {
      case PLUS -> Operator.ADD;
      case MINUS -> Operator.SUBTRACT;
      case MULTIPLY -> Operator.MULTIPLY;
      case DIVIDE -> Operator.DIVIDE;
      case REMAINDER -> Operator.REMAINDER;
      case LEFT_SHIFT -> Operator.SHIFT_LEFT;
      case SIGNED_RIGHT_SHIFT, UNSIGNED_RIGHT_SHIFT -> Operator.SHIFT_RIGHT;
      case BINARY_AND, AND -> Operator.AND;
      case BINARY_OR, OR -> Operator.OR;
      case XOR -> Operator.XOR;
      case EQUALS -> Operator.EQUAL;
      case NOT_EQUALS -> Operator.NOT_EQUAL;
      case LESS -> Operator.LESS;
      case LESS_EQUALS -> Operator.LESS_OR_EQUAL;
      case GREATER -> Operator.GREATER;
      case GREATER_EQUALS -> Operator.GREATER_OR_EQUAL;
    };
  }
}
