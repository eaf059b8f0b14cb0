package dev.hyna.frontend.hyn.typed;

import dev.hyna.frontend.hyn.syntax.Errors;
import dev.hyna.frontend.hyn.syntax.HynError;
import dev.hyna.frontend.hyn.syntax.Term;
import dev.hyna.program.Action;
import dev.hyna.program.Odds;
import dev.hyna.program.Operator;
import dev.hyna.program.Type;
import dev.hyna.program.Value;
import dev.hyna.source.Span;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Checks the built-ins that have a value, such as {@code min} and {@code random}. Null means that
 * there is an error.
 */
final class BuiltInChecker {
  private final Errors errors;
  private final ExpressionChecker expressions;
  private final CallChecker calls;

  BuiltInChecker(Errors errors, ExpressionChecker expressions, CallChecker calls) {
    this.errors = errors;
    this.expressions = expressions;
    this.calls = calls;
  }

  @Nullable Expression value(Term.Applied applied, LexicalScope scope) {
    String name = applied.name().text();
    return switch (name) {
      case "min", "max" -> takes(applied, 2, 2, name + "(a, b)") ? extreme(applied, scope) : null;
      case "abs" -> takes(applied, 1, 1, "abs(a)") ? extreme(applied, scope) : null;
      case "len" -> takes(applied, 1, 1, "len(q)") ? length(applied, scope) : null;
      case "random" ->
          takes(applied, 1, 1, "random(0..5)` or `random(bool)") && calls.mayTakeStep(applied)
              ? random(applied, scope)
              : null;
      case "flip" ->
          takes(applied, 2, 2, "flip(1, 2)") && calls.mayTakeStep(applied)
              ? flip(applied, scope)
              : null;
      case Action.DECLASSIFY, "endorse" ->
          takes(applied, 1, 2, name + "(e)` or `" + name + "(Level, e)")
                  && calls.mayTakeStep(applied)
              ? release(applied, scope)
              : null;
      default -> {
        errors.add(
            HynError.MISPLACED,
            applied.span(),
            Errors.quote(name) + " is a statement, not a value",
            name.equals("receive") ? "`receive(q, x);` gives `x` the value" : null);
        yield null;
      }
    };
  }

  private @Nullable Expression extreme(Term.Applied applied, LexicalScope scope) {
    String name = applied.name().text();
    List<Expression> operands = new ArrayList<>();
    for (Term argument : applied.arguments()) {
      Expression operand =
          expressions.typed(argument, scope, Shape.INTEGER, "an argument of " + Errors.quote(name));
      if (operand == null) {
        return null;
      }
      operands.add(operand);
    }
    if (operands.get(0) instanceof Expression.Constant first
        && operands.get(operands.size() - 1) instanceof Expression.Constant last) {
      BigInteger a = first.value().number();
      BigInteger b = last.value().number();
      return Expression.of(
          new Value.Int(name.equals("abs") ? a.abs() : name.equals("min") ? a.min(b) : a.max(b)));
    }
    return new Expression.Extreme(
        !name.equals("min"),
        operands.get(0),
        operands.size() == 1 ? null : operands.get(1),
        applied.span());
  }

  private @Nullable Expression length(Term.Applied applied, LexicalScope scope) {
    Term argument = applied.arguments().get(0);
    Symbol symbol =
        argument instanceof Term.Name name
            ? scope.find(name, Symbol.Kind.QUEUE, Symbol.Kind.VARIABLE, Symbol.Kind.CONSTANT)
            : null;
    if (symbol != null && symbol.kind() == Symbol.Kind.QUEUE) {
      return calls.mayVary(applied) && symbol instanceof Symbol.Storage queue
          ? new Expression.Stored(queue.length())
          : null;
    }
    Expression array =
        symbol instanceof Symbol.Storage storage
            ? new Expression.Stored(storage)
            : expressions.any(argument, scope);
    if (array != null && array.shape() instanceof Shape.Array shape) {
      return Expression.of(Value.of(shape.length()));
    }
    if (array != null) {
      errors.add(
          HynError.TYPE_MISMATCH,
          argument.span(),
          "`len` takes a queue or an array" + TypeWording.but(argument.span(), array.shape()));
    }
    return null;
  }

  private @Nullable Expression random(Term.Applied applied, LexicalScope scope) {
    Term argument = applied.arguments().get(0);
    Shape shape = expressions.types.type(argument, scope);
    if (shape instanceof Shape.Scalar scalar) {
      return new Expression.Draw(scalar.type(), Odds.UNIFORM, applied.span());
    }
    if (shape != null) {
      errors.add(
          HynError.TYPE_MISMATCH,
          argument.span(),
          "`random` draws one value" + TypeWording.but(argument.span(), shape),
          "draw each part on its own");
    }
    return null;
  }

  private @Nullable Expression flip(Term.Applied applied, LexicalScope scope) {
    Value chances =
        expressions.scalar(
            applied.arguments().get(0), scope, Shape.INTEGER, "an argument of `flip`");
    Value total =
        expressions.scalar(
            applied.arguments().get(1), scope, Shape.INTEGER, "an argument of `flip`");
    if (chances == null || total == null) {
      return null;
    }
    BigInteger heads = chances.number();
    BigInteger tails = total.number().subtract(heads);
    if (heads.signum() < 0 || tails.signum() < 0 || total.number().signum() == 0) {
      errors.add(
          HynError.WRONG_ARGUMENTS,
          applied.span(),
          Errors.quote(chances + "/" + total) + " is not a probability",
          "`flip(2, 3)` is true with probability 2/3");
      return null;
    }
    Span span = applied.span();
    // A certain flip is a draw from a type of one value, so that it still takes its step.
    return heads.signum() > 0 && tails.signum() > 0
        ? new Expression.Draw(Type.bool(), new Odds(List.of(tails, heads)), span)
        : new Expression.Binary(
            Operator.EQUAL,
            new Expression.Draw(Type.Range.of(1, 1), Odds.UNIFORM, span),
            Expression.of(Value.of(heads.signum())),
            span);
  }

  private @Nullable Expression release(Term.Applied applied, LexicalScope scope) {
    List<Term> arguments = applied.arguments();
    String level =
        arguments.size() == 2 ? calls.named(arguments.get(0), Symbol.Kind.LEVEL, scope) : null;
    Expression value = expressions.single(arguments.get(arguments.size() - 1), scope);
    return value == null ? null : new Expression.Release(level, value, applied.span());
  }

  private boolean takes(Term.Applied applied, int least, int most, String form) {
    return calls.takes(applied.arguments(), least, most, applied.span(), form);
  }
}
