package dev.hyna.frontend.java.types;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * JavaParser does not know the enums that Java 16 allows inside a block. So such an enum is parsed
 * alone, as if all else in the file were blank, and hung on an empty block that takes its place.
 */
final class LocalEnums {
  private static final Pattern HEAD =
      Pattern.compile("(?:@[\\w.]++(?:\\([^;()]*+\\))?\\s*+){0,9}+\\benum\\s++[^;{}()=]++\\{");

  /** Where a declaration starts and ends. */
  record Extent(int start, int end) {
    /** The text with an empty block in place of the declaration. */
    String cutFrom(String text) {
      return text.substring(0, start)
          + "{"
          + blank(text.substring(start + 1, end - 1))
          + "}"
          + text.substring(end);
    }

    /** The declaration alone, at its own line and column. */
    String keptOf(String text) {
      return blank(text.substring(0, start)) + text.substring(start, end);
    }
  }

  private LocalEnums() {}

  /** The enum in whose first line the parser has stopped; null if it has stopped elsewhere. */
  static @Nullable Extent around(String text, int fault) {
    Matcher head = HEAD.matcher(text).useTransparentBounds(true);
    for (int i = 0; i <= fault && i < text.length(); i = Prescan.next(text, i)) {
      if ((text.startsWith("enum", i) || text.charAt(i) == '@')
          && head.region(i, text.length()).lookingAt()
          && fault < head.end()) {
        int open = 1;
        for (int end = head.end(); end < text.length(); end = Prescan.next(text, end)) {
          open += text.charAt(end) == '{' ? 1 : text.charAt(end) == '}' ? -1 : 0;
          if (open == 0) {
            return new Extent(i, end + 1);
          }
        }
      }
    }
    return null;
  }

  private static String blank(String text) {
    return text.replaceAll("[\\x{10000}-\\x{10FFFF}]", "  ").replaceAll("[^\\r\\n]", " ");
  }
}
