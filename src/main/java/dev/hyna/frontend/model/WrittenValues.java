package dev.hyna.frontend.model;

import dev.hyna.program.Action;
import dev.hyna.program.Type;
import dev.hyna.program.Value;
import dev.hyna.source.Limits;
import java.math.BigInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Values and actions as reports spell them, read back. */
public final class WrittenValues {
  /** Enough for the largest number that an expression can have. */
  static final int MOST_DIGITS = Limits.NUMBER_BITS.max() / 3;

  private static final int LONGEST_QUOTE = 60;
  private static final Pattern INTEGER = Pattern.compile("[-+]?(?:[0-9]+|0[xX]([0-9a-fA-F]+))");
  private static final Pattern ACTION =
      Pattern.compile("([^\\[\\]()]+)(?:\\[([0-9]{1,9})\\] *)?(?:\\((.*)\\))?", Pattern.DOTALL);

  /** An action whose value, if it has one, is still text. */
  record WrittenAction(String name, int element, @Nullable String value) {}

  private WrittenValues() {}

  /** The value of the type that is spelled so, or null where there is none. */
  public static @Nullable Value in(Type type, String text) {
    if (type instanceof Type.Enumeration enumeration) {
      int position = enumeration.literals().indexOf(text);
      return position < 0 ? null : new Value.Literal(enumeration, position);
    }
    Value value = plain(text);
    return value != null && type.sameKind(value.type()) && type.contains(value.number())
        ? value
        : null;
  }

  /** An integer or a truth value; null for any other text. */
  static @Nullable Value plain(String text) {
    if (text.equals("true") || text.equals("false")) {
      return Value.of(text.equals("true"));
    }
    Matcher integer = INTEGER.matcher(text);
    if (text.length() > MOST_DIGITS || !integer.matches()) {
      return null;
    }
    if (integer.group(1) == null) {
      return new Value.Int(new BigInteger(text));
    }
    BigInteger size = new BigInteger(integer.group(1), 16);
    return new Value.Int(text.startsWith("-") ? size.negate() : size);
  }

  /** Takes {@code Open}, {@code Open(1)} or {@code a[2](On)} apart; null for any other text. */
  static @Nullable WrittenAction action(String text) {
    Matcher parts = ACTION.matcher(text.strip());
    if (!parts.matches()) {
      return null;
    }
    String value = parts.group(3);
    return new WrittenAction(
        parts.group(1).strip(),
        parts.group(2) == null ? Action.NO_ELEMENT : Integer.parseInt(parts.group(2)),
        value == null || value.isBlank() ? null : value.strip());
  }

  /** A user's text for a message, cut where it is long. */
  static String quote(String text) {
    return "`"
        + (text.codePointCount(0, text.length()) > LONGEST_QUOTE
            ? text.substring(0, text.offsetByCodePoints(0, LONGEST_QUOTE)) + "..."
            : text)
        + "`";
  }
}
