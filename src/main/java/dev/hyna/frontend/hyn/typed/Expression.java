package dev.hyna.frontend.hyn.typed;

import dev.hyna.program.Odds;
import dev.hyna.program.Operator;
import dev.hyna.program.Type;
import dev.hyna.program.Value;
import dev.hyna.source.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An expression whose names are resolved and whose types fit. Constants are folded. */
public sealed interface Expression {
  Shape shape();

  static Constant of(Value value) {
    return new Constant(new Shape.Scalar(value.type()), List.of(value));
  }

  /** A scalar, a table or a record that is known before the program runs. */
  record Constant(Shape shape, List<Value> values) implements Expression {
    /** The value of a scalar. */
    public Value value() {
      return values.get(0);
    }
  }

  record Stored(Symbol.Storage storage) implements Expression {
    @Override
    public Shape shape() {
      return storage.shape();
    }
  }

  /** The span is that of the array. */
  record Element(Expression array, Expression index, Shape shape, Span span)
      implements Expression {}

  record Field(Expression whole, int position, Shape shape) implements Expression {}

  /** The elements of an array, or the fields of a record, which are wrapped into their types. */
  record Composite(List<Expression> parts, Shape shape) implements Expression {}

  record Not(Expression operand) implements Expression {
    @Override
    public Shape shape() {
      return Shape.BOOL;
    }
  }

  /** {@code EQUAL} and {@code NOT_EQUAL} also take arrays and records. */
  record Binary(Operator operator, Expression left, Expression right, Span span)
      implements Expression {
    @Override
    public Shape shape() {
      return operator.compares() ? Shape.BOOL : left.shape();
    }
  }

  /**
   * {@code ?:}, {@code &&} or {@code ||}.
   *
   * @param branchesTakeSteps whether a call, a release or a draw stands after the condition
   * @param span that of the condition
   */
  record Choice(
      Expression condition,
      Expression then,
      Expression otherwise,
      boolean branchesTakeSteps,
      Span span)
      implements Expression {
    @Override
    public Shape shape() {
      return then.shape();
    }
  }

  /** {@code min} or {@code max}; with no right operand, {@code abs}. */
  record Extreme(boolean greatest, Expression left, @Nullable Expression right, Span span)
      implements Expression {
    @Override
    public Shape shape() {
      return Shape.INTEGER;
    }
  }

  /** The shape means nothing where the procedure has no result. */
  record Call(Procedure callee, List<Expression> arguments, Shape shape, Span span)
      implements Expression {}

  /** {@code declassify}. With no level, the release is to everyone. */
  record Release(@Nullable String level, Expression value, Span span) implements Expression {
    @Override
    public Shape shape() {
      return value.shape();
    }
  }

  /** {@code random} or {@code flip}. */
  record Draw(Type type, Odds odds, Span span) implements Expression {
    @Override
    public Shape shape() {
      return new Shape.Scalar(type);
    }
  }
}
