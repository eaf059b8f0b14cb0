package dev.hyna.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Text as a terminal shows it: made harmless, measured, cut and wrapped in columns. */
public final class Columns {
  private static final String CUT = "...";
  private static final int BRIEF = 120;
  private static final Pattern BOUND =
      Pattern.compile(" =|(?<==) |(?<=line|slice|row) \\d|(?<=run) \\w\\b");

  /** The first and last code point of each block that takes two columns. */
  private static final int[] WIDE = {
    0x1100, 0x115F, 0x231A, 0x231B, 0x23E9, 0x23EC, 0x2614, 0x2615, 0x26A1, 0x26A1, 0x2705, 0x2705,
    0x2728, 0x2728, 0x274C, 0x274C, 0x2753, 0x2757, 0x2B50, 0x2B50, 0x2E80, 0x303E, 0x3041, 0xA4CF,
    0xA960, 0xA97F, 0xAC00, 0xD7A3, 0xF900, 0xFAFF, 0xFE30, 0xFE6F, 0xFF00, 0xFF60, 0xFFE0, 0xFFE6,
    0x1F300, 0x1F64F, 0x1F680, 0x1F6FF, 0x1F7E0, 0x1F7EB, 0x1F900, 0x1FAFF, 0x20000, 0x3FFFD
  };

  private Columns() {}

  /**
   * Spells out whatever could move the cursor, start an escape sequence, reorder the line or hide
   * in it. A tab becomes four spaces.
   */
  public static String safe(String text) {
    StringBuilder safe = new StringBuilder(text.length());
    for (int at = 0; at < text.length(); ) {
      int point = text.codePointAt(at);
      at += Character.charCount(point);
      switch (point == '\t' ? Character.UNASSIGNED : Character.getType(point)) {
        case Character.CONTROL,
            Character.FORMAT,
            Character.SURROGATE,
            Character.LINE_SEPARATOR,
            Character.PARAGRAPH_SEPARATOR ->
            safe.append(String.format(Locale.ROOT, "<U+%04X>", point));
        default -> safe.append(point == '\t' ? "    " : Character.toString(point));
      }
    }
    return safe.toString();
  }

  /** The columns that safe text takes. */
  public static int width(String text) {
    int width = 0;
    for (int at = 0; at < text.length(); at = text.offsetByCodePoints(at, 1)) {
      width += width(text.codePointAt(at));
    }
    return width;
  }

  private static int width(int point) {
    if (point < 0x300) {
      return 1;
    }
    int type = Character.getType(point);
    if (type == Character.NON_SPACING_MARK || type == Character.ENCLOSING_MARK) {
      return 0;
    }
    for (int block = 0; block < WIDE.length && WIDE[block] <= point; block += 2) {
      if (point <= WIDE[block + 1]) {
        return 2;
      }
    }
    return 1;
  }

  /** The text, or as much of its beginning as fits before three dots. */
  public static String cut(String text, int columns) {
    return fitting(text, 0, columns) == text.length()
        ? text
        : text.substring(0, fitting(text, 0, columns - CUT.length())) + CUT;
  }

  /** Any text as one short line. */
  public static String brief(String text) {
    return cut(text.strip().replaceAll("\\s+", " "), BRIEF);
  }

  /** The text, or three dots and as much of its end as fits. */
  static String cutStart(String text, int columns) {
    int excess = width(text) - columns;
    return excess <= 0 ? text : CUT + text.substring(fitting(text, 0, excess + CUT.length() + 1));
  }

  public static String pad(String text, int columns) {
    return text + " ".repeat(Math.max(0, columns - width(text)));
  }

  /** Breaks safe text at spaces, and inside a word only where that is longer than a line. */
  public static List<String> wrap(String text, int columns) {
    List<String> lines = new ArrayList<>();
    int start = 0;
    for (int end = fitting(text, start, columns);
        end < text.length();
        end = fitting(text, start, columns)) {
      int space = breakBefore(text, start, end);
      int stop = space > start ? space : Math.max(end, text.offsetByCodePoints(start, 1));
      lines.add(text.substring(start, stop).stripTrailing());
      for (start = stop; text.startsWith(" ", start); ) {
        start++;
      }
    }
    if (lines.isEmpty() || start < text.length()) {
      lines.add(text.substring(start));
    }
    return lines;
  }

  /**
   * The last space that fits, but rather not one inside `code`, around "=", or in "line 7" or "run
   * p".
   */
  private static int breakBefore(String text, int start, int end) {
    Matcher bound = BOUND.matcher(text).useTransparentBounds(true);
    int last = -1;
    int best = -1;
    boolean quoted = false;
    for (int at = start; at <= end; at++) {
      quoted ^= text.charAt(at) == '`';
      if (text.charAt(at) == ' ') {
        last = at;
        best = quoted || bound.region(at, text.length()).lookingAt() ? best : at;
      }
    }
    return best > (start + end) / 2 ? best : last;
  }

  /** Where the longest stretch that fits ends. */
  private static int fitting(String text, int start, int columns) {
    int at = start;
    for (int used = 0; at < text.length(); at = text.offsetByCodePoints(at, 1)) {
      used += width(text.codePointAt(at));
      if (used > columns) {
        break;
      }
    }
    return at;
  }
}
