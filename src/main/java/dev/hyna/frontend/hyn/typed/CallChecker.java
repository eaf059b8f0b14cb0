package dev.hyna.frontend.hyn.typed;

import dev.hyna.frontend.hyn.syntax.Errors;
import dev.hyna.frontend.hyn.syntax.HynError;
import dev.hyna.frontend.hyn.syntax.Term;
import dev.hyna.program.Action;
import dev.hyna.program.Odds;
import dev.hyna.program.Operator;
import dev.hyna.program.Type;
import dev.hyna.program.Value;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.Span;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Checks whatever is written like a call: procedures, built-ins, and the values of records. Null
 * means that there is an error.
 */
final class CallChecker {
  private final Errors errors;
  private final ExpressionChecker expressions;
  private final CallGraph graph;

  /** The procedure whose body is being checked. */
  private @Nullable Procedure caller;

  /** While everything must happen in one step, what messages call that place. */
  private @Nullable String oneStep;

  private int steps;

  CallChecker(Errors errors, ExpressionChecker expressions) {
    this.errors = errors;
    this.expressions = expressions;
    this.graph = new CallGraph(errors);
  }

  CallGraph graph() {
    return graph;
  }

  /**
   * How many calls, releases and draws have been met so far. Each runs before its expression, in
   * steps of its own.
   */
  int steps() {
    return steps;
  }

  void enter(Procedure procedure) {
    caller = procedure;
  }

  <T> T inOneStep(String place, Supplier<T> check) {
    oneStep = place;
    T result = check.get();
    oneStep = null;
    return result;
  }

  /**
   * A variable called {@code max} does not hide the built-in, since a variable cannot be called.
   */
  static boolean isBuiltIn(Term.Name name, LexicalScope scope) {
    Symbol own = scope.peek(name.text());
    return name.text().equals(Action.DECLASSIFY)
        || (Words.BUILT_INS.contains(name.text())
            && (own == null
                || (own.kind() != Symbol.Kind.PROCEDURE && own.kind() != Symbol.Kind.TYPE)));
  }

  @Nullable Expression value(Term.Applied applied, LexicalScope scope) {
    Term.Name name = applied.name();
    if (isBuiltIn(name, scope)) {
      return builtIn(applied, scope);
    }
    if (scope.peek(name.text()) instanceof Symbol.Storage storage
        && storage.shape() instanceof Shape.Array) {
      errors.add(
          HynError.MISPLACED,
          applied.span(),
          Errors.quote(name.text()) + " is an array, not a function",
          "an element is written like " + Errors.quote(name.text() + "[0]"));
      return null;
    }
    Symbol symbol = scope.find(name, Symbol.Kind.PROCEDURE, Symbol.Kind.TYPE);
    if (symbol instanceof Symbol.TypeName type) {
      return record(type.shape(), applied, scope);
    }
    if (symbol == null || !mayVary(applied) || !(symbol instanceof Procedure callee)) {
      return null;
    }
    if (callee.declaration.result() == null) {
      errors.add(
          HynError.MISPLACED,
          applied.span(),
          Errors.quote(applied.span())
              + " has no value: "
              + Errors.quote(name.text())
              + " has no result",
          "declare it like `func f(x : u8) : bool { return x > 0; }`");
    }
    Expression call = call(callee, applied.arguments(), applied.span(), scope);
    return callee.result() == null ? null : call;
  }

  Expression.@Nullable Call call(
      Procedure callee, List<Term> arguments, Span span, LexicalScope scope) {
    Procedure.Use use = new Procedure.Use(callee, span);
    steps++;
    if (caller != null) {
      caller.calls.add(use);
    }
    if (oneStep != null) {
      graph.confine(use, oneStep);
    }
    if (!countFits(callee.name(), callee.parameters().size(), arguments, span)) {
      return null;
    }
    List<Expression> values = new ArrayList<>();
    for (int i = 0; i < arguments.size(); i++) {
      Expression value = argument(callee.parameters().get(i), arguments.get(i), scope);
      if (value != null) {
        values.add(value);
      }
    }
    return values.size() < arguments.size()
        ? null
        : new Expression.Call(
            callee, values, Objects.requireNonNullElse(callee.result(), Shape.BOOL), span);
  }

  private boolean countFits(Term.Name declared, int count, List<Term> arguments, Span span) {
    if (count != arguments.size()) {
      errors.add(
          SourceDiagnostic.error(
                  HynError.WRONG_ARGUMENTS,
                  Errors.quote(declared.text())
                      + " takes "
                      + count
                      + (count == 1 ? " argument" : " arguments")
                      + ", but this call gives "
                      + arguments.size(),
                  span)
              .withLabel(declared.span(), "declared here"));
    }
    return count == arguments.size();
  }

  private @Nullable Expression argument(
      Procedure.Parameter parameter, Term argument, LexicalScope scope) {
    Symbol.Storage storage = parameter.storage();
    String name = parameter.name().text();
    if (storage == null || !parameter.byReference()) {
      return expressions.typed(
          argument,
          scope,
          storage == null ? null : storage.shape(),
          "the argument for " + Errors.quote(name));
    }
    Expression place =
        argument.root() == null ? null : expressions.place(argument, scope, Symbol.Kind.VARIABLE);
    if (argument.root() == null || (place != null && !isFixed(place))) {
      errors.add(
          HynError.WRONG_ARGUMENTS,
          argument.span(),
          "`ref "
              + name
              + "` needs one fixed variable, but "
              + Errors.quote(argument.span())
              + " is not one",
          "copy it into a variable first, or take `ref` off the parameter");
      return null;
    } else if (place != null && !place.shape().equals(storage.shape())) {
      errors.add(
          SourceDiagnostic.error(
                  HynError.TYPE_MISMATCH,
                  "`ref "
                      + name
                      + "` is of type "
                      + Errors.quote(storage.shape().toString())
                      + ", but "
                      + Errors.quote(argument.span())
                      + " is of type "
                      + Errors.quote(place.shape().toString()),
                  argument.span())
              .withLabel(parameter.name().span(), "the parameter")
              .withHelp(
                  "a `ref` parameter is another name for the variable, so the two types must be the same"));
      return null;
    }
    return place;
  }

  private static boolean isFixed(Expression place) {
    return place instanceof Expression.Element element
        ? element.index() instanceof Expression.Constant && isFixed(element.array())
        : !(place instanceof Expression.Field field) || isFixed(field.whole());
  }

  private @Nullable Expression record(Shape shape, Term.Applied applied, LexicalScope scope) {
    if (!(shape instanceof Shape.Fields record)) {
      errors.add(
          HynError.TYPE_MISMATCH,
          applied.span(),
          Errors.quote(applied.name().text()) + " is a type but no record, so it cannot be called",
          "an integer is wrapped into a type when it is assigned");
      return null;
    }
    String form =
        record.fields().stream()
            .map(field -> field.name().text())
            .collect(Collectors.joining(", ", record + "(", ")"));
    if (!takes(
        applied.arguments(),
        record.fields().size(),
        record.fields().size(),
        applied.span(),
        Errors.shorten(form, 80))) {
      return null;
    }
    List<Expression> parts = new ArrayList<>();
    for (int i = 0; i < record.fields().size(); i++) {
      Shape.Field field = record.fields().get(i);
      Expression part =
          expressions.typed(
              applied.arguments().get(i),
              scope,
              field.shape(),
              "the value for " + Errors.quote(field.name().text()));
      if (part != null) {
        parts.add(part);
      }
    }
    return parts.size() < record.fields().size()
        ? null
        : expressions.composite(parts, record, applied.span());
  }

  private @Nullable Expression builtIn(Term.Applied applied, LexicalScope scope) {
    String name = applied.name().text();
    return switch (name) {
      case "min", "max" -> takes(applied, 2, 2, name + "(a, b)") ? extreme(applied, scope) : null;
      case "abs" -> takes(applied, 1, 1, "abs(a)") ? extreme(applied, scope) : null;
      case "len" -> takes(applied, 1, 1, "len(q)") ? length(applied, scope) : null;
      case "random" ->
          takes(applied, 1, 1, "random(0..5)` or `random(bool)") && mayTakeStep(applied)
              ? random(applied, scope)
              : null;
      case "flip" ->
          takes(applied, 2, 2, "flip(1, 2)") && mayTakeStep(applied) ? flip(applied, scope) : null;
      case Action.DECLASSIFY, "endorse" ->
          takes(applied, 1, 2, name + "(e)` or `" + name + "(Level, e)") && mayTakeStep(applied)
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
      return mayVary(applied) && symbol instanceof Symbol.Storage queue
          ? new Expression.Length(queue)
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
          "`len` takes a queue or an array, but "
              + Errors.quote(argument.span())
              + " is "
              + Kinds.describe(array.shape()));
    }
    return null;
  }

  private @Nullable Expression random(Term.Applied applied, LexicalScope scope) {
    Term argument = applied.arguments().get(0);
    Shape shape = expressions.types().type(argument, scope);
    if (shape instanceof Shape.Scalar scalar) {
      return new Expression.Draw(scalar.type(), Odds.UNIFORM, applied.span());
    }
    if (shape != null) {
      errors.add(
          HynError.TYPE_MISMATCH,
          argument.span(),
          "`random` draws one value, but "
              + Errors.quote(argument.span())
              + " is "
              + Kinds.describe(shape),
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
    String level = arguments.size() == 2 ? named(arguments.get(0), Symbol.Kind.LEVEL, scope) : null;
    Expression value = expressions.single(arguments.get(arguments.size() - 1), scope);
    return value == null ? null : new Expression.Release(level, value, applied.span());
  }

  /** The name of a channel or a level. */
  @Nullable String named(Term term, Symbol.Kind kind, LexicalScope scope) {
    if (term instanceof Term.Name name) {
      return scope.find(name, kind) == null ? null : name.text();
    }
    errors.add(
        HynError.TYPE_MISMATCH,
        term.span(),
        "the name of " + kind + " is needed here, but found " + Errors.quote(term.span()));
    return null;
  }

  private boolean mayVary(Term.Applied applied) {
    String role = expressions.constantRole();
    if (role != null) {
      errors.add(
          HynError.NOT_CONSTANT,
          applied.span(),
          role
              + " must be constant, but "
              + Errors.quote(applied.span())
              + " is computed as the program runs",
          "declare the variable first, and then assign it the value");
    }
    return role == null;
  }

  /** For a release or a draw. */
  private boolean mayTakeStep(Term.Applied applied) {
    steps++;
    if (caller != null) {
      caller.isFormula = false;
    }
    if (oneStep != null) {
      errors.add(
          HynError.MISPLACED,
          applied.span(),
          Errors.quote(applied.span()) + " is a step of its own, so it cannot stand in " + oneStep,
          "store its value in a variable first");
    }
    return mayVary(applied);
  }

  private boolean takes(Term.Applied applied, int least, int most, String form) {
    return takes(applied.arguments(), least, most, applied.span(), form);
  }

  boolean takes(List<Term> arguments, int least, int most, Span span, String form) {
    if (arguments.size() >= least && arguments.size() <= most) {
      return true;
    }
    errors.add(
        HynError.WRONG_ARGUMENTS,
        span,
        Errors.quote(span)
            + " has too "
            + (arguments.size() < least ? "few" : "many")
            + " arguments",
        "it is written like `" + form + "`");
    return false;
  }
}
