package dev.hyna.frontend.hyn.typed;

import dev.hyna.frontend.hyn.syntax.Errors;
import dev.hyna.frontend.hyn.syntax.HynError;
import dev.hyna.frontend.hyn.syntax.Term;
import dev.hyna.program.Action;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.Span;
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
  private final BuiltInChecker builtIns;

  /** The procedure whose body is being checked. */
  private @Nullable Procedure caller;

  /** While everything must happen in one step, what messages call that place. */
  private @Nullable String oneStep;

  private int steps;

  CallChecker(Errors errors, ExpressionChecker expressions) {
    this.errors = errors;
    this.expressions = expressions;
    this.graph = new CallGraph(errors);
    this.builtIns = new BuiltInChecker(errors, expressions, this);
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
      return builtIns.value(applied, scope);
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

  /** Reports a value that is computed at run time where a constant is needed. */
  boolean mayVary(Term.Applied applied) {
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

  /** Counts a release or a draw, and reports it where it cannot have a step of its own. */
  boolean mayTakeStep(Term.Applied applied) {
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
