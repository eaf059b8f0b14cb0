package dev.hyna.frontend.hyn.typed;

import dev.hyna.frontend.hyn.syntax.Errors;
import dev.hyna.frontend.hyn.syntax.HynError;
import dev.hyna.frontend.hyn.syntax.Term;
import dev.hyna.program.Action;
import dev.hyna.program.Type;
import dev.hyna.program.Value;
import dev.hyna.source.Span;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Resolves and type-checks terms. Every method returns null where the term has an error. */
public final class ExpressionChecker {
  private final Errors errors;
  private final SelectionChecker selections;
  final OperatorChecker operators;
  final SizeMeter meter;
  final TypeResolver types;
  final CallChecker calls;

  /** The type whose values are the program's texts. */
  final Type.Enumeration texts;

  private final Map<String, Integer> textNumbers = new HashMap<>();

  /** The role of the term that is being checked, if it must be constant; otherwise null. */
  private @Nullable String constantRole;

  /** While a {@code where} is checked, the variables that it may name. */
  private @Nullable Set<Term.Name> declaredSoFar;

  public ExpressionChecker(Errors errors, SizeMeter meter, Set<String> texts) {
    this.errors = errors;
    this.meter = meter;
    this.types = new TypeResolver(errors, this);
    this.operators = new OperatorChecker(errors, meter, this);
    this.selections = new SelectionChecker(errors, this);
    this.calls = new CallChecker(errors, this);
    this.texts = new Type.Enumeration("text", List.copyOf(texts));
    texts.forEach(text -> textNumbers.put(text, textNumbers.size()));
  }

  @Nullable String constantRole() {
    return constantRole;
  }

  /** A term that fits {@code wanted}. The role, such as "an index", is what messages call it. */
  @Nullable Expression typed(Term term, LexicalScope scope, @Nullable Shape wanted, String role) {
    Expression expression = any(term, scope);
    return wanted == null ? expression : require(expression, term.span(), wanted, role);
  }

  /** A condition with an error is replaced by {@code true}; such a program is never run. */
  Statement.Test condition(Term term, LexicalScope scope) {
    Expression condition = typed(term, scope, Shape.BOOL, "a condition");
    return new Statement.Test(
        condition == null ? Expression.of(Value.of(true)) : condition, term.span());
  }

  Statement.Test where(Term term, LexicalScope scope, Set<Term.Name> variables) {
    declaredSoFar = variables;
    Statement.Test test = calls.inOneStep("a `where`", () -> condition(term, scope));
    declaredSoFar = null;
    return test;
  }

  /** A value that is no array and no record. */
  @Nullable Expression single(Term term, LexicalScope scope) {
    return single(any(term, scope), term.span());
  }

  @Nullable Expression single(@Nullable Expression expression, Span span) {
    if (expression == null || expression.shape() instanceof Shape.Scalar) {
      return expression;
    }
    if (expression.shape() instanceof Shape.Fields fields) {
      errors.add(
          HynError.TYPE_MISMATCH,
          span,
          span.quoted() + " is a record, so it needs a field",
          "name one, such as "
              + Errors.quote(span.text() + "." + fields.fields().get(0).name().text()));
    } else {
      errors.add(
          HynError.TYPE_MISMATCH,
          span,
          span.quoted() + " is an array, so it needs an index",
          "name one element, such as " + Errors.quote(span.text() + "[0]"));
    }
    return null;
  }

  @Nullable Expression require(
      @Nullable Expression expression, Span span, Shape wanted, String role) {
    if (expression == null || wanted.accepts(expression.shape())) {
      return expression;
    }
    boolean isList = "[{".indexOf(span.file().text().charAt(span.start())) >= 0;
    if (!(wanted instanceof Shape.Scalar) || isList || single(expression, span) != null) {
      errors.add(
          HynError.TYPE_MISMATCH,
          span,
          role
              + " must be "
              + TypeWording.describe(wanted)
              + TypeWording.but(span, expression.shape()),
          TypeWording.conversion(span, expression.shape(), wanted));
    }
    return null;
  }

  /** Checks an initializer, which may be a whole value or one that each element is filled with. */
  @Nullable Expression filling(@Nullable Expression value, Term term, Shape shape, String role) {
    Shape part = shape;
    while (value != null
        && part.depth() > value.shape().depth()
        && part instanceof Shape.Array array
        && !(term instanceof Term.Elements)) {
      part = array.element();
    }
    return require(value, term.span(), part, role);
  }

  Expression.@Nullable Constant constant(
      Term term, LexicalScope scope, @Nullable Shape wanted, String role) {
    String outer = constantRole;
    constantRole = role;
    Expression expression = typed(term, scope, wanted, role);
    constantRole = outer;
    if (expression instanceof Expression.Constant constant) {
      return constant;
    }
    if (expression != null) {
      errors.add(
          HynError.NOT_CONSTANT,
          term.span(),
          term.span().quoted()
              + " has no value: it divides by zero, shifts by a distance outside 0..63, or indexes past a table");
    }
    return null;
  }

  /** A constant that is no array and no record. */
  public @Nullable Value scalar(
      Term term, LexicalScope scope, @Nullable Shape wanted, String role) {
    return single(constant(term, scope, wanted, role), term.span())
            instanceof Expression.Constant constant
        ? constant.value()
        : null;
  }

  /** A variable, a mutex or a semaphore, or a part of one, that is stored to. */
  @Nullable Expression place(Term term, LexicalScope scope, Symbol.Kind kind) {
    if (term instanceof Term.Name name) {
      if (!(scope.find(name, kind) instanceof Symbol.Storage storage)) {
        return null;
      }
      if (storage.isCounter()) {
        errors.add(
            HynError.TYPE_MISMATCH,
            name.span(),
            name.quoted() + " counts the rounds of a `for`, so it cannot be assigned",
            "copy it, or write the loop like `for (var i : u8 := 0; i < n; i++)`");
      }
      return new Expression.Stored(storage);
    } else if (term instanceof Term.Selection selection) {
      meter.descend(1, term.span());
      Expression part = selections.select(place(selection.whole(), scope, kind), selection, scope);
      meter.ascend(1);
      return part;
    } else if (any(term, scope) != null) {
      errors.add(
          HynError.TYPE_MISMATCH,
          term.span(),
          term.span().quoted()
              + " is not "
              + kind
              + (kind == Symbol.Kind.VARIABLE ? ", so it cannot be given a value" : ""));
    }
    return null;
  }

  @Nullable Expression any(Term written, LexicalScope scope) {
    Term term = written;
    while (term instanceof Term.Group group) {
      term = group.inner();
    }
    if (term instanceof Term.Chain chain) {
      return operators.chain(chain, scope);
    }
    meter.grow(1, term.span());
    if (term instanceof Term.Literal literal) {
      meter.number(literal.value().type(), term.span());
      return Expression.of(literal.value());
    } else if (term instanceof Term.Name name) {
      return name(name, scope);
    } else if (term instanceof Term.Text text) {
      return text(text);
    }
    meter.descend(1, term.span());
    Expression expression = null;
    if (term instanceof Term.Field field) {
      expression = selections.dotted(field, scope);
    } else if (term instanceof Term.Selection selection) {
      expression = selections.select(any(selection.whole(), scope), selection, scope);
    } else if (term instanceof Term.Unary unary) {
      expression = operators.unary(unary, scope);
    } else if (term instanceof Term.Choice choice) {
      expression = operators.choice(choice, scope);
    } else if (term instanceof Term.Applied applied) {
      expression = calls.value(applied, scope);
    } else if (term instanceof Term.Elements elements) {
      expression = elements(elements, scope);
    } else if (term instanceof Term.Range) {
      errors.add(
          HynError.TYPE_MISMATCH,
          term.span(),
          term.span().quoted() + " is a range, not a value",
          "draw a value with " + Errors.quote("random(" + term.span().text() + ")"));
    }
    meter.ascend(1);
    return expression;
  }

  private @Nullable Expression text(Term.Text text) {
    Integer number = textNumbers.get(text.spelling());
    if (number == null) {
      errors.add(
          HynError.UNKNOWN_NAME,
          text.span(),
          "the program has no text " + Errors.quote(text.spelling()));
      return null;
    }
    return Expression.of(new Value.Literal(texts, number));
  }

  private @Nullable Expression name(Term.Name name, LexicalScope scope) {
    if (name.text().equals(Action.DECLASSIFY)) {
      errors.add(
          HynError.WRONG_ARGUMENTS,
          name.span(),
          "`declassify` needs the value to release",
          "it is written like `declassify(e)`");
      return null;
    }
    Symbol symbol =
        constantRole == null
            ? scope.find(name, Symbol.Kind.VARIABLE, Symbol.Kind.CONSTANT, Symbol.Kind.LITERAL)
            : scope.find(name, Symbol.Kind.CONSTANT, Symbol.Kind.LITERAL, Symbol.Kind.VARIABLE);
    if (symbol instanceof Symbol.Fixed fixed) {
      return fixed.value();
    }
    if (symbol != null && constantRole != null) {
      errors.add(
          HynError.NOT_CONSTANT,
          name.span(),
          constantRole + " must be constant, but " + name.quoted() + " is a variable",
          "use numbers and `const` names here; a variable can get a computed value in an assignment");
      return null;
    }
    if (!(symbol instanceof Symbol.Storage storage)) {
      return null;
    }
    if (declaredSoFar != null && !declaredSoFar.contains(storage.name())) {
      errors.add(
          HynError.UNKNOWN_NAME,
          name.span(),
          name.quoted() + " is declared after this `where`",
          "put the `where` on the last of the declarations that it names");
    }
    return new Expression.Stored(storage);
  }

  private @Nullable Expression elements(Term.Elements list, LexicalScope scope) {
    List<Expression> parts = new ArrayList<>();
    for (Term element : list.elements()) {
      Expression part =
          typed(
              element,
              scope,
              parts.isEmpty() ? null : parts.get(0).shape(),
              "like the first element, this one");
      if (part != null) {
        parts.add(part);
      }
    }
    Shape shape =
        parts.size() < list.elements().size()
            ? null
            : types.array(parts.get(0).shape(), BigInteger.valueOf(parts.size()), list.span());
    return shape == null ? null : composite(parts, shape, list.span());
  }

  /** An array or a record; a constant if all its parts are. */
  Expression composite(List<Expression> parts, Shape shape, Span span) {
    meter.grow(shape.size(), span);
    List<Value> values = new ArrayList<>();
    for (Expression part : parts) {
      if (!(part instanceof Expression.Constant constant)) {
        return new Expression.Composite(parts, shape);
      }
      values.addAll(constant.values());
    }
    return new Expression.Constant(
        shape, shape instanceof Shape.Fields ? Shape.fill(shape, values) : values);
  }
}
