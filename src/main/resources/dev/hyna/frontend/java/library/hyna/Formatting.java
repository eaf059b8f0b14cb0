package hyna;

import java.io.PrintStream;
import java.math.BigInteger;
import java.util.*;

/** Fills in a format. A plain conversion is a concatenation, which is exact for any value. */
public final class Formatting {
  /** What has been filled in so far, which {@code printf} shows even if the rest throws. */
  String text = "";

  /** Where {@code printf} prints; null for {@code String.format}. */
  private final PrintStream stream;

  Formatting(PrintStream stream) {
    this.stream = stream;
  }

  String add(String format, Object[] arguments) {
    // A proof takes the conversions not to throw, which it can check only for a known format.
    if (!Machine.isNever(!Host.checkFormat(format))) {
      Machine.guess("a format is not known; write a constant one, and pass the rest as arguments");
    }
    int next = 0;
    int index = -1;
    for (int i = 0; ; i++) {
      String part = Host.formatPart(format, i);
      if (part.isEmpty()) {
        return text;
      } else if (!part.startsWith("%")) {
        text += part;
      } else if (part.endsWith("n") || part.endsWith("%")) {
        text += Host.format(part, "").replace("\r", "");
      } else {
        int dollar = part.indexOf('$');
        if (!part.contains("<")) {
          index = dollar > 0 ? Integer.parseInt(part.substring(1, dollar)) - 1 : next++;
        }
        if (index < 0 || (arguments != null && index >= arguments.length)) {
          throw new MissingFormatArgumentException(part);
        }
        Object value = arguments == null ? null : arguments[index];
        // The JDK has printed the text so far by now, but keeps other threads' prints out of it.
        boolean mayOvertake = stream != null && i > 0 && mayRunProgram(value);
        if (mayOvertake && Machine.isAlone()) {
          stream.print(text);
          text = "";
        }
        String conversion = "%" + part.substring(Math.max(1, dollar + 1)).replace("<", "");
        text += mayOvertake ? convertUnseen(conversion, value) : convert(conversion, value);
      }
    }
  }

  private static String convertUnseen(String conversion, Object value) {
    if (!Machine.isAlone()) {
      Machine.guessIfActing(
          "printf calls a toString that has effects, while other threads run", false);
    }
    return convert(conversion, value);
  }

  /** Such a value's text may come from code that prints, or that never returns. */
  private static boolean mayRunProgram(Object value) {
    return value instanceof Number || value instanceof Enum
        ? Machine.hasOwnText(value)
        : !(value == null
            || value instanceof String
            || value instanceof Builder
            || value instanceof Character
            || value instanceof Boolean);
  }

  private static String convert(String part, Object value) {
    boolean whole =
        value instanceof Integer
            || value instanceof Long
            || value instanceof Short
            || value instanceof Byte;
    if ((part.equals("%s") && !(value instanceof Formattable))
        || (part.equals("%d") && whole)
        || (part.equals("%c") && value instanceof Character)) {
      return "" + value;
    }
    char kind = Character.toLowerCase(part.charAt(part.length() - 1));
    if (kind == 'b') {
      return (value instanceof Boolean truth ? truth : value != null)
          ? Host.format(part, "")
          : Host.format(part, (String) null);
    } else if (kind == 'h'
        || kind == 't'
        || value instanceof Formattable
        || (kind == 'c' && whole)) {
      Machine.refuse("this conversion in a format", "use %s, %d, %x, %f, %c on a char, %b and %n");
    }
    if (value != null && !fits(kind, value, whole)) {
      throw new IllegalFormatConversionException(kind, value.getClass());
    }
    // Each conversion is first tried on a constant, since a proof takes the real one not to throw.
    if (value == null) {
      return Host.format(part, (String) null);
    } else if (kind == 's') {
      Host.format(part, "");
      return Host.format(part, value.toString().toString());
    } else if (value instanceof Long number) {
      Host.format(part, 0L);
      return Host.format(part, number.value);
    } else if (whole) {
      int number = ((Number) value).intValue();
      Host.format(part, 0);
      return Host.format(
          part,
          kind == 'd' || value instanceof Integer
              ? number
              : number & (value instanceof Byte ? 0xff : 0xffff));
    } else if (value instanceof Double number) {
      Host.format(part, 0.0);
      return Host.format(part, number.value);
    } else if (value instanceof Float number) {
      Host.format(part, 0.0f);
      return Host.format(part, number.value);
    } else if (value instanceof Character c) {
      Host.format(part, ' ');
      return Host.format(part, c.value);
    } else if (value instanceof java.math.BigDecimal number) {
      Host.format(part, java.math.BigDecimal.ZERO);
      return Host.format(part, number);
    }
    Host.format(part, BigInteger.ZERO);
    return Host.format(part, (BigInteger) value);
  }

  private static boolean fits(char kind, Object value, boolean whole) {
    return switch (kind) {
      case 's' -> true;
      case 'c' -> value instanceof Character;
      case 'd', 'o', 'x' -> whole || value instanceof BigInteger;
      default ->
          value instanceof Double || value instanceof Float || value instanceof java.math.BigDecimal;
    };
  }
}
