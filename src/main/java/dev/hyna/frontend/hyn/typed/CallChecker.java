package dev.hyna.frontend.hyn.typed;

import dev.hyna.frontend.hyn.syntax.Errors;
import dev.hyna.frontend.hyn.syntax.HynError;
import dev.hyna.frontend.hyn.syntax.Sign;
import dev.hyna.frontend.hyn.syntax.Term;
import dev.hyna.frontend.hyn.syntax.Words;
import dev.hyna.program.Action;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Checks whatever is written like a call: procedures, built-ins, and the values of records. Null
 * means that there is an error.
 */
final class CallChecker {
  private final Errors errors;
  private final ExpressionChecker expressions;
  final CallGraph graph;
  private final BuiltInChecker builtIns;

  /** The procedure whose body is being checked. */
  private @Nullable Procedure caller;

  /**
   * Names the enclosing {@code atomic}, {@code await} or {@code where}, which is one step; or null.
   */
  private @Nullable String oneStep;

  private int steps;

  CallChecker(Errors errors, ExpressionChecker expressions) {
    this.errors = errors;
    this.expressions = expressions;
    this.graph = new CallGraph(errors);
    this.builtIns = new BuiltInChecker(errors, expressions, this);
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
      return builtIns.value(applied, scope);
    }
    if (name.text().equals("not") && applied.arguments().size() == 1 && scope.peek("not") == null) {
      return expressions.operators.unary(
          new Term.Unary(Sign.NOT, applied.arguments().get(0), applied.span()), scope);
    }
    if (scope.peek(name.text()) instanceof Symbol.Storage storage
        && storage.shape() instanceof Shape.Array) {
      errors.add(
          HynError.MISPLACED,
          applied.span(),
          name.quoted() + " is an array, not a function",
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
          applied.span().quoted() + " has no value: " + name.quoted() + " has no result",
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
                  declared.quoted()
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
              + argument.span().quoted()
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
                      + argument.span().quoted()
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
          applied.name().quoted() + " is a type but no record, so it cannot be called",
          "an integer is wrapped into a type when it is assigned");
      return null;
    }
    int count = record.fields().size();
    if (!takes(
        applied.arguments(),
        count,
        count,
        applied.span(),
        Errors.shorten(TypeWording.form(record), 80))) {
      return null;
    }
    List<Expression> parts = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Shape.Field field = record.fields().get(i);
      String role = "the value for " + field.name().quoted();
      Expression part = expressions.typed(applied.arguments().get(i), scope, field.shape(), role);
      if (part != null) {
        parts.add(part);
      }
    }
    return parts.size() < count ? null : expressions.composite(parts, record, applied.span());
  }

  /** The name of a channel or a level. */
  @Nullable String named(Term term, Symbol.Kind kind, LexicalScope scope) {
    if (term instanceof Term.Name name) {
      return scope.find(name, kind) == null ? null : name.text();
    }
    errors.add(
        HynError.TYPE_MISMATCH,
        term.span(),
        "the name of " + kind + " is needed here, but found " + term.span().quoted());
    return null;
  }

  /** Reports a value that is computed at run time where a constant is needed. */
  boolean mayVary(Term.Applied applied) {
    String role = expressions.constantRole();
    if (role != null) {
      errors.add(
          HynError.NOT_CONSTANT,
          applied.span(),
          role
              + " must be constant, but "
              + applied.span().quoted()
              + " is computed as the program runs",
          "declare the variable first, and then assign it the value");
    }
    return role == null;
  }

  /** Counts a release or a draw, and reports it where it cannot have a step of its own. */
  boolean mayTakeStep(Term.Applied applied) {
    steps++;
    if (caller != null) {
      caller.isOneExpression = false;
    }
    if (oneStep != null) {
      errors.add(
          HynError.MISPLACED,
          applied.span(),
          applied.span().quoted() + " is a step of its own, so it cannot stand in " + oneStep,
          "store its value in a variable first");
    }
    return mayVary(applied);
  }

  boolean takes(List<Term> arguments, int least, int most, Span span, String form) {
    if (arguments.size() >= least && arguments.size() <= most) {
      return true;
    }
    errors.add(
        HynError.WRONG_ARGUMENTS,
        span,
        span.quoted() + " has too " + (arguments.size() < least ? "few" : "many") + " arguments",
        "it is written like `" + form + "`");
    return false;
  }
}
