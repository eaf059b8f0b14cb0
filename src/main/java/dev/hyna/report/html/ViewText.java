package dev.hyna.report.html;

import java.util.Locale;

/** Spellings that the views share. */
final class ViewText {
  private static final int LONGEST = 120;

  private ViewText() {}

  static String id(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** One line of bounded length, ending in an ellipsis where it was cut. */
  static String brief(String text) {
    String line = text.strip().replaceAll("\\s+", " ");
    return line.codePointCount(0, line.length()) <= LONGEST
        ? line
        : line.substring(0, line.offsetByCodePoints(0, LONGEST)) + "…";
  }
}
