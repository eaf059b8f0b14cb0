package dev.hyna.explain;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;

/** Small pieces of English that findings and reports share. */
public final class Wording {
  private static final int MOST_LISTED = 6;
  private static final int MOST_LETTERS = 10;
  private static final int MOST_DIGITS = 15;

  private Wording() {}

  /** A name or a piece of a program, in backticks. */
  public static String code(Object text) {
    return "`" + text + "`";
  }

  /** A constant as options and machine formats spell it, such as {@code round-robin}. */
  public static String id(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** As in "1 step" and "1,024 steps". */
  public static String count(long number, String noun) {
    return count(BigInteger.valueOf(number), noun);
  }

  public static String count(BigInteger number, String noun) {
    StringBuilder digits = new StringBuilder(number.toString());
    if (digits.length() > MOST_DIGITS) {
      return "over 10^" + (digits.length() - 1) + " " + noun + "s";
    }
    for (int at = digits.length() - 3; at > 0; at -= 3) {
      digits.insert(at, ',');
    }
    return digits + " " + noun + (number.equals(BigInteger.ONE) ? "" : "s");
  }

  /** As in "a, b and c". A long list ends in the number of those left out. */
  public static String list(Collection<?> items) {
    List<String> names = new ArrayList<>();
    for (Object item : items) {
      if (names.size() == MOST_LISTED - 1 && items.size() > MOST_LISTED) {
        names.add((items.size() - names.size()) + " more");
        break;
      }
      names.add(item.toString());
    }
    int last = names.size() - 1;
    return last <= 0
        ? String.join("", names)
        : String.join(", ", names.subList(0, last)) + " and " + names.get(last);
  }

  /** A sequence with commas between its items; of a long one, the stretch around the focus. */
  public static String sequence(List<?> items, int focus) {
    int end = Math.min(items.size(), Math.max(focus + 3, MOST_LETTERS));
    int start = Math.max(0, end - MOST_LETTERS);
    StringJoiner text =
        new StringJoiner(
            ", ",
            start > 0 ? "(" + start + " earlier) " : "",
            end < items.size() ? " (" + (items.size() - end) + " more)" : "");
    for (Object item : items.subList(start, end)) {
      text.add(item.toString());
    }
    return text.toString();
  }

  /** As in "line 3" and "lines 3 and 5". */
  public static String lines(Collection<Integer> numbers) {
    return (numbers.size() == 1 ? "line " : "lines ") + list(numbers);
  }
}
