package dev.hyna.frontend.hyn.typed;

import dev.hyna.frontend.hyn.syntax.Errors;
import dev.hyna.policy.Track;
import dev.hyna.program.Type;
import dev.hyna.source.Span;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** How errors speak of the kinds of values and tracks. */
public final class TypeWording {
  private TypeWording() {}

  static String describe(Shape shape) {
    return shape instanceof Shape.Scalar scalar
        ? describe(scalar.type())
        : shape instanceof Shape.Array array
            ? "an array of " + array.length() + " (each " + describe(array.element()) + ")"
            : "a record " + Errors.quote(shape.toString());
  }

  static String describe(Type type) {
    return isText(type)
        ? "a text"
        : type instanceof Type.Range
            ? "an integer"
            : type instanceof Type.Bool
                ? "a boolean"
                : "a value of " + Errors.quote(type.toString());
  }

  /** Ends a message that says what is needed, with what stands there instead. */
  static String but(Span span, Shape actual) {
    return ", but " + span.quoted() + " is " + describe(actual);
  }

  /** How a value of a record is written. */
  static String form(Shape.Fields record) {
    return record + "(" + String.join(", ", record.names()) + ")";
  }

  private static boolean isText(Type type) {
    return type instanceof Type.Enumeration texts && texts.literals().get(0).startsWith("\"");
  }

  public static String describe(Track track) {
    if (!(track instanceof Track.Cells cells)) {
      return "a channel";
    }
    return cells.cells().size() == 1
        ? describe(cells.cells().get(0).type())
        : Errors.shorten(
            cells.cells().stream()
                .map(cell -> describe(cell.type()))
                .collect(Collectors.joining(", ", "a tuple of [", "]")),
            80);
  }

  /** How to get a value of the wanted kind from the text of the span. */
  static @Nullable String conversion(Span span, Shape actual, Shape wanted) {
    if (!(wanted instanceof Shape.Scalar scalar)) {
      return wanted instanceof Shape.Fields fields
          ? "a value is written like " + Errors.quote(form(fields))
          : null;
    }
    return actual instanceof Shape.Scalar given
        ? conversion(span, given.type(), scalar.type())
        : null;
  }

  private static @Nullable String conversion(Span span, Type actual, Type wanted) {
    if (isText(actual) || isText(wanted)) {
      return "a text can be output, and compared with a text; a variable holds an enum in its place";
    }
    if (wanted instanceof Type.Enumeration enumeration) {
      return "the values of "
          + Errors.quote(enumeration.name())
          + " are "
          + Errors.shorten(String.join(", ", enumeration.literals()), 80);
    }
    String text =
        span.text().chars().allMatch(Character::isLetterOrDigit)
            ? span.text()
            : "(" + span.text() + ")";
    if (wanted instanceof Type.Bool) {
      return actual instanceof Type.Enumeration enumeration
          ? "compare it, as in " + Errors.quote(text + " == " + enumeration.literals().get(0))
          : Character.isDigit(text.charAt(0))
              ? "the booleans are `true` and `false`"
              : "compare it, as in " + Errors.quote(text + " != 0");
    }
    return actual instanceof Type.Bool
        ? "a boolean becomes a number with " + Errors.quote(text + " ? 1 : 0")
        : null;
  }
}
