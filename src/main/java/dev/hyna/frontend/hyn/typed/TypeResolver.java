package dev.hyna.frontend.hyn.typed;

import dev.hyna.frontend.hyn.syntax.Errors;
import dev.hyna.frontend.hyn.syntax.HynError;
import dev.hyna.frontend.hyn.syntax.Item;
import dev.hyna.frontend.hyn.syntax.Term;
import dev.hyna.program.Type;
import dev.hyna.program.Value;
import dev.hyna.source.FileError;
import dev.hyna.source.Limits;
import dev.hyna.source.Span;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Resolves types and array lengths. Every method returns null where there is an error. */
final class TypeResolver {
  private static final String LOWER_FIRST =
      "the lower bound comes first, and both bounds are included";

  private final Errors errors;
  private final ExpressionChecker expressions;

  TypeResolver(Errors errors, ExpressionChecker expressions) {
    this.errors = errors;
    this.expressions = expressions;
  }

  /** The type of a variable. */
  @Nullable Shape type(Term written, LexicalScope scope) {
    Deque<Term> lengths = new ArrayDeque<>();
    Term term =
        written instanceof Term.Range range
            ? new Term.Range(
                range.lower(), withoutLengths(range.upper(), lengths, scope), range.span())
            : withoutLengths(written, lengths, scope);
    Shape shape = possiblyEmpty(term, scope);
    if (shape instanceof Shape.Scalar scalar && scalar.type().size().signum() <= 0) {
      reportEmpty(scalar.type(), term, LOWER_FIRST);
      return null;
    }
    if (shape instanceof Shape.Scalar scalar && !VariableTypes.isStorable(scalar.type())) {
      errors.add(
          FileError.LIMIT,
          term.span(),
          "the range " + term.span().quoted() + " does not fit in 64 bits",
          "a range must lie within `i64` or within `u64`");
      return null;
    }
    return array(shape, List.copyOf(lengths), scope);
  }

  /**
   * Takes the {@code [4]} off {@code u8[4]} or {@code N - 1[4]}, but not off an element of a table.
   */
  private static Term withoutLengths(Term written, Deque<Term> lengths, LexicalScope scope) {
    if (written instanceof Term.Chain chain) {
      List<Term> operands = new ArrayList<>(chain.operands());
      operands.add(withoutLengths(operands.remove(operands.size() - 1), lengths, scope));
      return new Term.Chain(operands, chain.signs(), chain.span());
    }
    Term.Name root = written.root();
    boolean isTable =
        root != null
            && scope.peek(root.text()) instanceof Symbol.Fixed fixed
            && fixed.value().shape().depth() > 0;
    Term term = written;
    while (!isTable && term instanceof Term.Element element) {
      lengths.addFirst(element.index());
      term = element.whole();
    }
    return term;
  }

  /**
   * A type whose values can be counted through. Computed bounds may leave none, as with {@code 1..N
   * - 1}.
   */
  @Nullable Type values(Term term, LexicalScope scope) {
    Shape shape = possiblyEmpty(term, scope);
    if (shape instanceof Shape.Scalar scalar) {
      requireOrdered(term, LOWER_FIRST);
      return scalar.type();
    } else if (shape != null) {
      errors.add(
          HynError.TYPE_MISMATCH,
          term.span(),
          "a range, `bool` or an enum is needed here" + TypeWording.but(term.span(), shape));
    }
    return null;
  }

  /**
   * Reports a range such as {@code 5..1}. Computed bounds are let through, since they may be meant
   * to give an empty range.
   */
  void requireOrdered(Term term, String help) {
    if (term instanceof Term.Range range
        && range.lower() instanceof Term.Literal lower
        && range.upper() instanceof Term.Literal upper
        && lower.value().number().compareTo(upper.value().number()) > 0) {
      reportEmpty(new Type.Range(lower.value().number(), upper.value().number()), term, help);
    }
  }

  private void reportEmpty(Type range, Term term, String help) {
    errors.add(
        HynError.EMPTY_RANGE,
        term.span(),
        "the range " + Errors.quote(range.toString()) + " is empty",
        help);
  }

  private @Nullable Shape possiblyEmpty(Term term, LexicalScope scope) {
    if (term instanceof Term.Range range) {
      Value min = expressions.scalar(range.lower(), scope, Shape.INTEGER, "a bound");
      Value max = expressions.scalar(range.upper(), scope, Shape.INTEGER, "a bound");
      return min == null || max == null
          ? null
          : new Shape.Scalar(new Type.Range(min.number(), max.number()));
    } else if (term instanceof Term.Name name) {
      return named(name, scope);
    } else if (!(term instanceof Term.Broken)) {
      errors.add(
          HynError.SYNTAX,
          term.span(),
          term.span().quoted() + " is not a type",
          "a range has two bounds and no brackets, as in `0..3`");
    }
    return null;
  }

  private static @Nullable Shape named(Term.Name name, LexicalScope scope) {
    Type builtIn =
        VariableTypes.BUILT_IN.get(
            switch (name.text()) {
              case "int" -> "i32";
              case "byte" -> "u8";
              default -> name.text();
            });
    if (builtIn != null && !(scope.peek(name.text()) instanceof Symbol.TypeName)) {
      return new Shape.Scalar(builtIn);
    }
    return scope.find(name, Symbol.Kind.TYPE) instanceof Symbol.TypeName found
        ? found.shape()
        : null;
  }

  /** An array with these lengths, the outermost first; with none, the element itself. */
  @Nullable Shape array(@Nullable Shape element, List<Term> lengths, LexicalScope scope) {
    Shape shape = element;
    for (int i = lengths.size() - 1; i >= 0; i--) {
      Term term = lengths.get(i);
      Value length = expressions.scalar(term, scope, Shape.INTEGER, "an array's length");
      if (length != null && length.number().signum() <= 0) {
        errors.add(
            HynError.EMPTY_RANGE,
            term.span(),
            "an array needs at least one element, but this length is "
                + Errors.quote(length.toString()));
        return null;
      }
      shape = length == null || shape == null ? null : array(shape, length.number(), term.span());
    }
    return shape;
  }

  @Nullable Shape array(Shape element, BigInteger length, Span span) {
    return fits(length.multiply(BigInteger.valueOf(element.size())), element.depth() + 1, span)
        ? new Shape.Array(element, length.intValue())
        : null;
  }

  @Nullable Shape declared(Item.Parameter parameter, LexicalScope scope) {
    return array(type(parameter.type(), scope), parameter.declarator().lengths(), scope);
  }

  @Nullable Shape record(Item.RecordType record, LexicalScope scope) {
    if (record.fields().isEmpty()) {
      errors.add(HynError.EMPTY_RANGE, record.name().span(), "a record needs at least one field");
      return null;
    }
    Map<String, Span> names = new HashMap<>();
    List<Shape.Field> fields = new ArrayList<>();
    for (Item.Parameter field : record.fields()) {
      Term.Name name = field.declarator().name();

      Shape shape = declared(field, scope);
      if (errors.isNew(name, names) && shape != null) {
        fields.add(new Shape.Field(name, shape));
      }
    }
    long size = fields.stream().mapToLong(field -> field.shape().size()).sum();
    int depth = 1 + fields.stream().mapToInt(field -> field.shape().depth()).max().orElse(0);
    expressions.meter.grow(size, record.name().span());
    return fields.size() == record.fields().size()
            && fits(BigInteger.valueOf(size), depth, record.name().span())
        ? new Shape.Fields(record.name().text(), fields)
        : null;
  }

  private boolean fits(BigInteger size, int depth, Span span) {
    Limits exceeded =
        size.compareTo(BigInteger.valueOf(Limits.ARRAY_LENGTH.max())) > 0
            ? Limits.ARRAY_LENGTH
            : depth > Limits.DIMENSIONS.max() ? Limits.DIMENSIONS : null;
    if (exceeded != null) {
      errors.add(exceeded.exceeded(span));
    }
    return exceeded == null;
  }
}
