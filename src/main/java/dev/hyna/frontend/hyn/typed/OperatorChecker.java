package dev.hyna.frontend.hyn.typed;

import dev.hyna.frontend.hyn.syntax.Errors;
import dev.hyna.frontend.hyn.syntax.HynError;
import dev.hyna.frontend.hyn.syntax.Sign;
import dev.hyna.frontend.hyn.syntax.Term;
import dev.hyna.program.Expr;
import dev.hyna.program.Operator;
import dev.hyna.program.Value;
import dev.hyna.source.Span;
import org.jspecify.annotations.Nullable;

/** Checks the operands of operators, and folds constants. Null means that there is an error. */
final class OperatorChecker {
  /** A checked part of a term; null if it has an error. */
  private record Operand(@Nullable Expression expression, Span span) {}

  private final Errors errors;
  private final SizeMeter meter;
  private final ExpressionChecker expressions;

  OperatorChecker(Errors errors, SizeMeter meter, ExpressionChecker expressions) {
    this.errors = errors;
    this.meter = meter;
    this.expressions = expressions;
  }

  @Nullable Expression unary(Term.Unary unary, LexicalScope scope) {
    Expression operand =
        expressions.typed(
            unary.operand(),
            scope,
            unary.sign() == Sign.NOT ? Shape.BOOL : Shape.INTEGER,
            "the operand of " + unary.sign());
    return operand == null
        ? null
        : switch (unary.sign()) {
          case NOT ->
              operand instanceof Expression.Constant constant
                  ? Expression.of(Value.of(!isTrue(constant)))
                  : new Expression.Not(operand);
          case MINUS -> apply(Operator.SUBTRACT, Expression.of(Value.of(0)), operand, unary.span());
          case TILDE ->
              apply(Operator.SUBTRACT, Expression.of(Value.of(-1)), operand, unary.span());
          default -> operand;
        };
  }

  @Nullable Expression choice(Term.Choice choice, LexicalScope scope) {
    Expression condition = expressions.typed(choice.condition(), scope, Shape.BOOL, "a condition");
    int steps = expressions.calls.steps();
    Expression then = expressions.any(choice.then(), scope);
    Expression otherwise =
        expressions.typed(
            choice.otherwise(),
            scope,
            then == null ? null : then.shape(),
            "like the value before the `:`, this one");
    return condition == null || then == null || otherwise == null
        ? null
        : choose(condition, then, otherwise, steps, choice.condition().span());
  }

  private Expression choose(
      Expression condition,
      Expression then,
      Expression otherwise,
      int stepsBeforeBranches,
      Span span) {
    if (condition instanceof Expression.Constant constant) {
      return isTrue(constant) ? then : otherwise;
    }
    return new Expression.Choice(
        condition, then, otherwise, expressions.calls.steps() > stepsBeforeBranches, span);
  }

  private static boolean isTrue(Expression.Constant constant) {
    return constant.value().equals(Value.of(true));
  }

  /**
   * A chain that may be regrouped becomes a balanced tree, so that its length adds little depth.
   */
  @Nullable Expression chain(Term.Chain chain, LexicalScope scope) {
    boolean balanced = true;
    for (Sign sign : chain.signs()) {
      balanced &= sign.regroups();
    }
    int levels = balanced ? SizeMeter.balancedDepth(chain.operands().size()) : chain.signs().size();
    meter.descend(levels, chain.span());
    Expression expression =
        join(chain, 0, chain.operands().size(), balanced, false, scope).expression();
    meter.ascend(levels);
    return expression;
  }

  /**
   * With {@code flipped}, plus and minus are swapped, as when {@code a - b + c} becomes {@code a -
   * (b - c)}.
   */
  private Operand join(
      Term.Chain chain, int from, int to, boolean balanced, boolean flipped, LexicalScope scope) {
    if (to - from == 1) {
      Term term = chain.operands().get(from);
      return new Operand(expressions.any(term, scope), term.span());
    }
    int split = balanced ? (from + to + 1) / 2 : to - 1;
    Sign sign = chain.signs().get(split - 1);
    Operand left = join(chain, from, split, balanced, flipped, scope);
    int steps = expressions.calls.steps();
    Operand right = join(chain, split, to, balanced, sign == Sign.MINUS, scope);
    return new Operand(
        binary(sign, flipped, left, right, steps), left.span().through(right.span()));
  }

  private @Nullable Expression binary(
      Sign sign, boolean flipped, Operand left, Operand right, int stepsBeforeRight) {
    Span span = left.span().through(right.span());
    Expression a = side(left, sign);
    Expression b = side(right, sign);
    if (a == null || b == null) {
      return null;
    }
    boolean bitwise = sign == Sign.BAR || sign == Sign.CARET || sign == Sign.AMPERSAND;
    if (!a.shape().accepts(b.shape())
        || (bitwise && !Shape.INTEGER.accepts(a.shape()) && !Shape.BOOL.accepts(a.shape()))) {
      errors.add(
          HynError.TYPE_MISMATCH,
          span,
          sign
              + (bitwise ? " cannot combine " : " cannot compare ")
              + TypeWording.describe(a.shape())
              + " with "
              + TypeWording.describe(b.shape()),
          bitwise
              ? "it takes two integers or two booleans, and comparisons bind more tightly: write `(x & 1) == 0`"
              : TypeWording.conversion(right.span(), b.shape(), a.shape()));
      return null;
    }
    return switch (sign) {
      case AND -> choose(a, b, Expression.of(Value.of(false)), stepsBeforeRight, left.span());
      case OR -> choose(a, Expression.of(Value.of(true)), b, stepsBeforeRight, left.span());
      default ->
          apply(
              flipped ? (sign == Sign.PLUS ? Operator.SUBTRACT : Operator.ADD) : sign.operator(),
              a,
              b,
              span);
    };
  }

  private @Nullable Expression side(Operand operand, Sign sign) {
    Expression expression = operand.expression();
    if (expression != null
        && sign.precedence() == Sign.LESS.precedence()
        && Shape.BOOL.accepts(expression.shape())) {
      errors.add(
          HynError.TYPE_MISMATCH,
          operand.span(),
          sign + " compares integers, but " + operand.span().quoted() + " is a boolean",
          "comparisons do not chain: write `a < b && b < c`");
    }
    return switch (sign) {
      case EQUAL, NOT_EQUAL, BAR, CARET, AMPERSAND -> expression;
      default ->
          expressions.require(
              expression,
              operand.span(),
              sign == Sign.AND || sign == Sign.OR ? Shape.BOOL : Shape.INTEGER,
              "each side of " + sign);
    };
  }

  /** A run error is never folded away. */
  private Expression apply(Operator operator, Expression left, Expression right, Span span) {
    if (left instanceof Expression.Constant a && right instanceof Expression.Constant b) {
      if (a.shape().depth() > 0) {
        meter.grow(a.values().size(), span);
        return Expression.of(
            Value.of(a.values().equals(b.values()) == (operator == Operator.EQUAL)));
      } else if (Expr.binary(operator, Expr.of(a.value()), Expr.of(b.value()))
          instanceof Expr.Constant folded) {
        meter.number(folded.type(), span);
        return Expression.of(folded.value());
      }
    }
    return new Expression.Binary(operator, left, right, span);
  }
}
