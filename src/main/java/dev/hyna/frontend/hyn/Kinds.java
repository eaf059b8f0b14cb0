package dev.hyna.frontend.hyn;

import dev.hyna.policy.Track;
import dev.hyna.program.Type;
import dev.hyna.source.Span;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** How errors speak of the kinds of values and tracks. */
final class Kinds {
  private Kinds() {}

  static String describe(Type type) {
    return type instanceof Type.Range
        ? "an integer"
        : type instanceof Type.Bool ? "a boolean" : "a value of " + Errors.quote(type.toString());
  }

  static String describe(Track track) {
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
  static @Nullable String conversion(Span span, Type actual, Type wanted) {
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
