package dev.hyna.frontend.java.code;

import dev.hyna.frontend.java.types.JavaLimits;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoField;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.MissingFormatArgumentException;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Scanner;
import java.util.StringTokenizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What the model {@code hyna.Host} stands for: parts of the JDK that cannot be called as they are,
 * because they give an array, depend on the locale, or may take very long.
 */
public final class HostFunctions {
  private static final Pattern FORMAT_PART =
      Pattern.compile("%(\\d+\\$)?[-#+ 0,(<]*\\d*(\\.\\d+)?.?|[^%]+", Pattern.DOTALL);
  private static final Pattern HUGE_WIDTH = Pattern.compile("\\d{5}");
  private static final int MOST_LOOKS = 1_000_000;

  /** A text that gives up when a pattern has looked at it too often. */
  private static final class Metered implements CharSequence {
    private final String text;
    private int looks;

    Metered(String text) {
      this.text = text;
    }

    @Override
    public char charAt(int index) {
      if (++looks > MOST_LOOKS) {
        throw new Operation.TooCostly();
      }
      return text.charAt(index);
    }

    @Override
    public int length() {
      return text.length();
    }

    @Override
    public CharSequence subSequence(int start, int end) {
      return text.substring(start, end);
    }

    @Override
    public String toString() {
      return text;
    }
  }

  private HostFunctions() {}

  public static String toUpperCase(String text) {
    return text.toUpperCase(Locale.ROOT);
  }

  public static String toLowerCase(String text) {
    return text.toLowerCase(Locale.ROOT);
  }

  public static String reverse(String text) {
    return new StringBuilder(text).reverse().toString();
  }

  /** Empty where the bounds do not fit. */
  public static String substring(String text, int start, int end) {
    return start >= 0 && start <= end && end <= text.length() ? text.substring(start, end) : "";
  }

  /** Zero past either end. */
  public static char charAt(String text, int index) {
    return index >= 0 && index < text.length() ? text.charAt(index) : 0;
  }

  /** Here and below, bytes are passed as a string with one character for each. */
  public static String encode(String text) {
    return fromBytes(text.getBytes(StandardCharsets.UTF_8));
  }

  public static String decode(String bytes) {
    return new String(toBytes(bytes), StandardCharsets.UTF_8);
  }

  public static String digest(String algorithm, String bytes) {
    try {
      return fromBytes(MessageDigest.getInstance(algorithm).digest(toBytes(bytes)));
    } catch (NoSuchAlgorithmException e) {
      throw new LinkageError("every JDK has " + algorithm, e);
    }
  }

  public static String toBase64(String bytes) {
    return Base64.getEncoder().encodeToString(toBytes(bytes));
  }

  public static String fromBase64(String text) {
    return fromBytes(Base64.getDecoder().decode(text));
  }

  private static String fromBytes(byte[] bytes) {
    return new String(bytes, StandardCharsets.ISO_8859_1);
  }

  private static byte[] toBytes(String bytes) {
    return bytes.getBytes(StandardCharsets.ISO_8859_1);
  }

  public static BigDecimal bigDecimal(String digits) {
    requireShort(digits.length() * 100L);
    BigDecimal number = new BigDecimal(digits);
    requireShort(Math.abs(number.scale() * 100L));
    return number;
  }

  public static BigDecimal exactly(double number) {
    return new BigDecimal(number);
  }

  public static BigDecimal divide(
      BigDecimal number, BigDecimal divisor, int scale, String rounding) {
    requireShort(Math.abs(scale * 100L));
    return number.divide(divisor, scale, RoundingMode.valueOf(rounding));
  }

  public static String repeat(String text, int count) {
    requireShort((long) text.length() * count);
    return text.repeat(count);
  }

  public static String replace(String text, String old, String replacement) {
    requireShort(text.length() * (long) replacement.length() / Byte.MAX_VALUE);
    return text.replace(old, replacement);
  }

  public static boolean matches(String text, String regex) {
    return Pattern.matches(regex, new Metered(text));
  }

  public static String replaceAll(String text, String regex, String replacement, boolean all) {
    requireShort(text.length() * (long) replacement.length() / Byte.MAX_VALUE);
    Matcher matcher = Pattern.compile(regex).matcher(new Metered(text));
    return all ? matcher.replaceAll(replacement) : matcher.replaceFirst(replacement);
  }

  public static String replaceOrThrow(
      String text, String regex, @Nullable String replacement, boolean all) {
    if (replacement != null) {
      return replaceAll(text, regex, replacement, all);
    } else if (all && !Pattern.compile(regex).matcher(new Metered(text)).find()) {
      return text;
    }
    throw new NullPointerException("replacement");
  }

  /** Whether the replacement would throw on no match of the pattern. */
  public static boolean isGoodReplacement(String regex, String replacement) {
    try {
      return Pattern.compile("|" + regex).matcher("").replaceAll(replacement) != null;
    } catch (IllegalArgumentException | IndexOutOfBoundsException bad) {
      return false;
    }
  }

  public static boolean checkPattern(String regex) {
    return Pattern.compile(regex) != null;
  }

  /** Throws what the JDK finds wrong with a format before it fills in any of it. */
  public static boolean checkFormat(String format) {
    try {
      // The missing first argument ends the work as soon as the whole format has been parsed.
      return String.format(Locale.ROOT, "%s".concat(format), new Object[0]).isEmpty();
    } catch (MissingFormatArgumentException parsed) {
      return true;
    }
  }

  public static int splitCount(String text, String regex, int limit) {
    return Pattern.compile(regex).split(new Metered(text), limit).length;
  }

  /** Empty past the last part. */
  public static String split(String text, String regex, int limit, int index) {
    String[] parts = Pattern.compile(regex).split(new Metered(text), limit);
    return index < parts.length ? parts[index] : "";
  }

  /** The conversions of a format and the texts between them; empty past the last. */
  public static String formatPart(String format, int index) {
    return FORMAT_PART
        .matcher(format)
        .results()
        .skip(index)
        .map(part -> part.group())
        .findFirst()
        .orElse("");
  }

  public static String format(String conversion, Object value) {
    if (HUGE_WIDTH.matcher(conversion).find()) {
      throw new Operation.TooCostly();
    }
    return String.format(Locale.ROOT, conversion, value);
  }

  public static BigInteger bigInteger(String digits, int radix) {
    requireShort(digits.length() * (long) Byte.SIZE);
    return new BigInteger(digits, radix);
  }

  public static BigInteger pow(BigInteger base, int exponent) {
    requireShort((long) base.bitLength() * exponent);
    return base.pow(exponent);
  }

  public static BigInteger shiftLeft(BigInteger number, int distance) {
    requireShort(distance);
    return number.shiftLeft(distance);
  }

  public static BigInteger shiftRight(BigInteger number, int distance) {
    requireShort(-(long) distance);
    return number.shiftRight(distance);
  }

  public static boolean canScan(String text, int kind) {
    return !scan(text, kind).isEmpty() || (kind == 1 && !text.isEmpty());
  }

  public static String scan(String text, int kind) {
    return next(new Scanner(text), kind);
  }

  public static String afterScan(String text, int kind) {
    Scanner scanner = new Scanner(text);
    next(scanner, kind);
    return Objects.requireNonNullElse(scanner.findWithinHorizon("(?s).+", 0), "");
  }

  /**
   * The message with which a read fails where the token is a number out of range; otherwise empty.
   */
  public static String scanFault(String text, int kind) {
    try {
      read(new Scanner(text), kind);
      return "";
    } catch (NoSuchElementException failed) {
      return Objects.requireNonNullElse(failed.getMessage(), "");
    }
  }

  public static int tokenCount(String text, String delimiters) {
    return new StringTokenizer(text, delimiters).countTokens();
  }

  public static String token(String text, String delimiters, int index) {
    List<Object> tokens = Collections.list(new StringTokenizer(text, delimiters));
    return index >= 0 && index < tokens.size() ? tokens.get(index).toString() : "";
  }

  public static int groupCount(String regex) {
    return Pattern.compile(regex).matcher("").groupCount();
  }

  /** Where a group of the n-th match lies, or -1. Match 0 is that of the whole text. */
  public static int groupBound(String text, String regex, int finds, int group, boolean end) {
    Matcher matcher = Pattern.compile(regex).matcher(new Metered(text));
    boolean matched =
        finds == 0
            ? matcher.matches()
            : IntStream.range(0, finds).allMatch(unused -> matcher.find());
    if (!matched || group < 0 || group > matcher.groupCount()) {
      return -1;
    }
    return end ? matcher.end(group) : matcher.start(group);
  }

  public static boolean checkDecimalFormat(String pattern) {
    return decimalFormat(pattern, 0).isEmpty();
  }

  public static String decimalFormat(String pattern, Object number) {
    return new DecimalFormat(pattern, DecimalFormatSymbols.getInstance(Locale.ROOT)).format(number);
  }

  public static long epochDay(int year, int month, int day) {
    return LocalDate.of(year, month, day).toEpochDay();
  }

  public static long parseDate(String text) {
    return LocalDate.parse(text).toEpochDay();
  }

  /** Why a text in the right form is no date; otherwise empty. */
  public static String parseDateCause(String text) {
    try {
      parseDate(text);
      return "";
    } catch (DateTimeParseException failure) {
      return failure.getCause() == null ? "" : String.valueOf(failure.getCause().getMessage());
    }
  }

  public static long plusMonths(long day, long months) {
    return date(day).plusMonths(months).toEpochDay();
  }

  public static long plusYears(long day, long years) {
    return date(day).plusYears(years).toEpochDay();
  }

  public static int dateField(long day, String field) {
    return date(day).get(ChronoField.valueOf(field));
  }

  public static int compareDates(long day, long other) {
    return date(day).compareTo(date(other));
  }

  public static int dateHash(long day) {
    return date(day).hashCode();
  }

  public static String dateText(long day) {
    return date(day).toString();
  }

  /** No date has a day out of range, but a table may ask about one. */
  private static LocalDate date(long day) {
    return LocalDate.ofEpochDay(
        Math.max(LocalDate.MIN.toEpochDay(), Math.min(day, LocalDate.MAX.toEpochDay())));
  }

  /** Empty where the read fails. */
  private static String next(Scanner scanner, int kind) {
    try {
      return read(scanner, kind);
    } catch (NoSuchElementException failed) {
      return "";
    }
  }

  /** The kinds are numbered in the model of {@code Scanner}. */
  private static String read(Scanner scanner, int kind) {
    scanner.useLocale(Locale.ROOT);
    return switch (kind) {
      case 1 -> scanner.nextLine();
      case 2 -> scanner.next();
      case 3 -> String.valueOf(scanner.nextDouble());
      case 4 -> String.valueOf(scanner.nextLong());
      case 5 -> String.valueOf(scanner.nextInt());
      default -> String.valueOf(scanner.nextBoolean());
    };
  }

  private static void requireShort(long length) {
    if (length > JavaLimits.TEXT_LENGTH) {
      throw new Operation.TooCostly();
    }
  }
}
