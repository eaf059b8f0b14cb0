package dev.hyna.frontend.hyn.typed;

import dev.hyna.frontend.hyn.syntax.Errors;
import dev.hyna.frontend.hyn.syntax.HynError;
import dev.hyna.frontend.hyn.syntax.Term;
import dev.hyna.program.Type;
import dev.hyna.program.Value;
import dev.hyna.source.Span;
import dev.hyna.source.Suggestions;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Checks indexes and fields, as in {@code box[i].body}. Null means that there is an error. */
final class SelectionChecker {
  private final Errors errors;
  private final ExpressionChecker expressions;

  SelectionChecker(Errors errors, ExpressionChecker expressions) {
    this.errors = errors;
    this.expressions = expressions;
  }

  /** An enum's literal, a record's field, or an array's length, which is constant. */
  @Nullable Expression dotted(Term.Field field, LexicalScope scope) {
    if (field.whole() instanceof Term.Name name
        && scope.peek(name.text()) instanceof Symbol.TypeName type
        && type.isEnum()) {
      scope.find(name, Symbol.Kind.TYPE);
      return scope.find(field.field(), Symbol.Kind.LITERAL) instanceof Symbol.Fixed literal
          ? expressions.require(
              literal.value(),
              field.field().span(),
              type.shape(),
              "what follows " + Errors.quote(name.text() + "."))
          : null;
    }
    boolean isLength = field.field().text().equals("length");
    Expression whole =
        isLength
                && field.whole() instanceof Term.Name name
                && scope.peek(name.text()) instanceof Symbol.Storage array
                && array.shape() instanceof Shape.Array
            ? expressions.place(name, scope, Symbol.Kind.VARIABLE)
            : expressions.any(field.whole(), scope);
    return isLength && whole != null && whole.shape() instanceof Shape.Array shape
        ? Expression.of(Value.of(shape.length()))
        : select(whole, field, scope);
  }

  @Nullable Expression select(
      @Nullable Expression whole, Term.Selection selection, LexicalScope scope) {
    Span span = selection.whole().span();
    if (!(selection instanceof Term.Element element)) {
      return whole == null ? null : field(whole, span, ((Term.Field) selection).field(), scope);
    }
    Expression index = expressions.typed(element.index(), scope, Shape.INTEGER, "an index");
    if (whole == null) {
      return null;
    }
    if (!(whole.shape() instanceof Shape.Array array)) {
      errors.add(HynError.TYPE_MISMATCH, span, span.quoted() + " is not an array");
      return null;
    }
    if (whole instanceof Expression.Constant table
        && index instanceof Expression.Constant position
        && Type.Range.of(0, array.length() - 1L).contains(position.value().number())) {
      return part(
          table, position.value().number().intValue() * array.element().size(), array.element());
    }
    return index == null ? null : new Expression.Element(whole, index, array.element(), span);
  }

  private @Nullable Expression field(
      Expression whole, Span span, Term.Name name, LexicalScope scope) {
    if (!(whole.shape() instanceof Shape.Fields record)) {
      errors.add(
          HynError.TYPE_MISMATCH,
          name.span(),
          span.quoted()
              + " is "
              + TypeWording.describe(whole.shape())
              + ", and only a record has fields",
          whole.shape() instanceof Shape.Array
              ? "name an element first; the length is " + Errors.quote("len(" + span.text() + ")")
              : null);
      return null;
    }
    expressions.meter.grow(record.fields().size() / 16, span);
    List<String> names = record.names();
    int position = names.indexOf(name.text());
    if (position < 0) {
      errors.add(
          HynError.UNKNOWN_NAME,
          name.span(),
          Errors.quote(record.toString()) + " has no field " + name.quoted(),
          Suggestions.didYouMean(
              name.text(),
              names,
              "its fields are " + Errors.shorten(String.join(", ", names), 80)));
      return null;
    }
    Shape.Field field = record.fields().get(position);
    scope.use(name, field.name().span());
    return whole instanceof Expression.Constant constant
        ? part(constant, record.offset(position), field.shape())
        : new Expression.Field(whole, position, field.shape());
  }

  private static Expression part(Expression.Constant whole, int offset, Shape shape) {
    return new Expression.Constant(shape, whole.values().subList(offset, offset + shape.size()));
  }
}
