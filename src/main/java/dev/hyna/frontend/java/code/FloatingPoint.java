package dev.hyna.frontend.java.code;

import com.github.javaparser.ast.expr.BinaryExpr;
import dev.hyna.frontend.java.types.Basic;
import dev.hyna.frontend.java.types.Refusal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Java's operators and casts on {@code float} and {@code double}, as {@link Operation}s. */
final class FloatingPoint {
  private final Body body;

  FloatingPoint(Body body) {
    this.body = body;
  }

  /** A {@code float} is computed as a {@code double} and then rounded, which gives the same. */
  Operand binary(BinaryExpr.Operator operator, Operand left, Operand right) {
    Basic type =
        left.type() == Basic.DOUBLE || right.type() == Basic.DOUBLE ? Basic.DOUBLE : Basic.FLOAT;
    BiFunction<Double, Double, Object> exact =
        switch (operator) {
          case PLUS -> (a, b) -> a + b;
          case MINUS -> (a, b) -> a - b;
          case MULTIPLY -> (a, b) -> a * b;
          case DIVIDE -> (a, b) -> a / b;
          case REMAINDER -> (a, b) -> a % b;
          case EQUALS -> (a, b) -> a.doubleValue() == b.doubleValue();
          case NOT_EQUALS -> (a, b) -> a.doubleValue() != b.doubleValue();
          case LESS -> (a, b) -> a < b;
          case LESS_EQUALS -> (a, b) -> a <= b;
          case GREATER -> (a, b) -> a > b;
          case GREATER_EQUALS -> (a, b) -> a >= b;
          default ->
              throw Refusal.invalid(
                  "`" + operator.asString() + "` does not apply to `" + type.simpleName() + "`");
        };
    Basic result = exact.apply(1.0, 1.0) instanceof Boolean ? Basic.BOOLEAN : type;
    return apply(
        result,
        values -> {
          Object value =
              exact.apply(
                  cast(values.get(0), type).doubleValue(), cast(values.get(1), type).doubleValue());
          return value instanceof Boolean ? value : cast(value, type);
        },
        left,
        right);
  }

  Operand negate(Operand operand) {
    Basic type = (Basic) operand.type();
    return apply(type, values -> cast(-cast(values.get(0), type).doubleValue(), type), operand);
  }

  /** Between numbers, one of which is no integer. */
  Operand cast(Operand operand, Basic type) {
    Basic through = type.isFloating() || type == Basic.LONG ? type : Basic.INT;
    Operand converted =
        operand.type() == type
            ? operand
            : apply(through, values -> cast(values.get(0), through), operand);
    return through == type ? converted : Arithmetic.cast(converted, type);
  }

  private static Number cast(@Nullable Object value, Basic type) {
    Number number =
        value instanceof Character c ? Integer.valueOf(c) : (Number) Objects.requireNonNull(value);
    return switch (type) {
      case DOUBLE -> Double.valueOf(number.doubleValue());
      case FLOAT -> Float.valueOf(number.floatValue());
      case LONG -> Long.valueOf(number.longValue());
      default -> Integer.valueOf(number.intValue());
    };
  }

  private Operand apply(
      Basic type, Function<List<@Nullable Object>, Object> function, Operand... operands) {
    Heap heap = body.heap();
    for (Operand operand : operands) {
      if (!operand.type().isFloating()) {
        operand.integral();
      }
    }
    if (Arrays.stream(operands).allMatch(Operand::constant)) {
      List<@Nullable Object> values = new ArrayList<>();
      Arrays.stream(operands)
          .forEach(
              operand -> values.add(heap.toHost(operand.type(), operand.number().longValue())));
      return new Operand(heap.fromHost(type, function.apply(values)), type, true);
    }
    Operation operation = new Operation("floating-point arithmetic", function, List.of());
    return body.code.compute(type, to -> new Instruction.Apply(to, operation, List.of(operands)));
  }
}
