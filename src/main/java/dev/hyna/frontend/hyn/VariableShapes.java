package dev.hyna.frontend.hyn;

import dev.hyna.program.Type;
import dev.hyna.program.Value;
import dev.hyna.program.Variable;
import dev.hyna.source.FileError;
import dev.hyna.source.Limits;
import dev.hyna.source.SourceDiagnostic;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** Resolves types and array lengths. Every method returns null where there is an error. */
final class VariableShapes {

  /** The type of a scalar, or of an array with its length. */
  record Shape(Type type, boolean isArray, int length) {
    static Shape of(Variable variable) {
      return new Shape(variable.type(), variable.isArray(), variable.length());
    }

    @Override
    public String toString() {
      return (isArray ? "an array of " + length + " of type " : "of type ")
          + Errors.quote(type.toString());
    }
  }

  private final Errors errors;
  private final Expressions expressions;

  VariableShapes(Errors errors, Expressions expressions) {
    this.errors = errors;
    this.expressions = expressions;
  }

  /** The type of a variable. */
  @Nullable Type type(Item.TypeTerm term, LexicalScope scope) {
    Type type = possiblyEmpty(term, scope);
    if (type == null) {
      return null;
    }
    if (type.size().signum() <= 0) {
      reportEmpty(type, term);
      return null;
    }
    if (!VariableTypes.isStorable(type)) {
      errors.add(
          SourceDiagnostic.error(
                  FileError.LIMIT,
                  "the range " + Errors.quote(term.span()) + " does not fit in 64 bits",
                  term.span())
              .withHelp("a range must lie within `i64` or within `u64`"));
      return null;
    }
    return type;
  }

  /** The values of a {@code parallel}. Computed bounds may leave none, as with {@code 1..N - 1}. */
  @Nullable Type copies(Item.TypeTerm term, LexicalScope scope) {
    Type range = possiblyEmpty(term, scope);
    if (range != null && range.size().signum() <= 0) {
      if (term.first() instanceof Term.Literal && term.upper() instanceof Term.Literal) {
        reportEmpty(range, term);
      } else {
        errors.warn(
            HynError.EMPTY_RANGE,
            term.span(),
            "the range "
                + Errors.quote(range.toString())
                + " is empty, so no thread runs this block");
      }
    }
    return range;
  }

  private void reportEmpty(Type range, Item.TypeTerm term) {
    errors.add(
        HynError.EMPTY_RANGE,
        term.span(),
        "the range " + Errors.quote(range.toString()) + " is empty",
        "the lower bound comes first, and both bounds are included");
  }

  private @Nullable Type possiblyEmpty(Item.TypeTerm term, LexicalScope scope) {
    Term upper = term.upper();
    if (upper != null) {
      Value min = expressions.constant(term.first(), scope, Expressions.INTEGER, "a bound");
      Value max = expressions.constant(upper, scope, Expressions.INTEGER, "a bound");
      return min == null || max == null ? null : new Type.Range(min.number(), max.number());
    }
    if (term.first() instanceof Term.Name name) {
      return named(name, scope);
    }
    if (!(term.first() instanceof Term.Broken)) {
      errors.add(
          HynError.SYNTAX,
          term.span(),
          Errors.quote(term.span()) + " is not a type",
          term.first() instanceof Term.Element
              ? "an array's length follows its name, as in `var a[4] : bool;`"
              : "a range has two bounds, as in `0..3`");
    }
    return null;
  }

  private static @Nullable Type named(Term.Name name, LexicalScope scope) {
    Type builtIn = VariableTypes.BUILT_IN.get(name.text());
    if (builtIn != null && !(scope.peek(name.text()) instanceof Symbol.EnumType)) {
      return builtIn;
    }
    return scope.find(name, Symbol.Kind.ENUM) instanceof Symbol.EnumType found
        ? found.type()
        : null;
  }

  @Nullable Shape shape(Item.Declarator declarator, @Nullable Type type, LexicalScope scope) {
    Term term = declarator.length();
    if (term == null) {
      return type == null ? null : new Shape(type, false, 1);
    }
    Value length = expressions.constant(term, scope, Expressions.INTEGER, "an array's length");
    if (length == null || type == null) {
      return null;
    }
    if (length.number().signum() <= 0) {
      errors.add(
          HynError.EMPTY_RANGE,
          term.span(),
          "an array needs at least one element, but this length is "
              + Errors.quote(length.toString()));
      return null;
    }
    if (length.number().compareTo(BigInteger.valueOf(Limits.ARRAY_LENGTH.max())) > 0) {
      errors.add(Limits.ARRAY_LENGTH.exceeded(term.span()));
      return null;
    }
    return new Shape(type, true, length.number().intValue());
  }
}
