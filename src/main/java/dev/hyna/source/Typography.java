package dev.hyna.source;

import java.text.Normalizer;

/** Undoes what slides and word processors do to text. */
public final class Typography {
  /** Sorting the accents on one letter is quadratic, so a longer pile is composed in pieces. */
  private static final int LONGEST_PILE = 64;

  /** The line break that slides and word processors put inside a paragraph. */
  private static final char SOFT_BREAK = 0x0B;

  private Typography() {}

  /** Whether some editors begin a new line after this character, although Hyna does not. */
  static boolean isSoftBreak(char c) {
    return c == SOFT_BREAK || c == '\f' || c == 0x85 || c == 0x2028 || c == 0x2029;
  }

  /**
   * A blank for every kind of space, a hyphen for every kind of dash, and otherwise the character.
   */
  public static char plain(char c) {
    if (c >= ' ' && c < 0x7F) {
      return c;
    }
    return switch (c) {
      case 0x0B, 0x85, 0x200B, 0x200E, 0x200F, 0x2060, 0xFEFF -> ' ';
      case 0x2010, 0x2011, 0x2012, 0x2013, 0x2014, 0x2212, 0xFE63, 0xFF0D -> '-';
      default -> Character.isSpaceChar(c) ? ' ' : c;
    };
  }

  /**
   * The text with plain spaces and dashes and composed accents. Its lines stay where they are, and
   * so does every character that {@link #isSoftBreak}.
   */
  public static String plain(String text) {
    if (isAscii(text)) {
      return text;
    }
    StringBuilder result = new StringBuilder(text.length());
    int start = 0;
    int marks = 0;
    for (int i = 0; i < text.length(); i++) {
      marks = text.charAt(i) < 0x300 || Character.isLetter(text.charAt(i)) ? 0 : marks + 1;
      if (marks > LONGEST_PILE && !Character.isLowSurrogate(text.charAt(i))) {
        appendPlain(text.substring(start, i), result);
        start = i;
        marks = 0;
      }
    }
    appendPlain(text.substring(start), result);
    return result.toString();
  }

  private static void appendPlain(String piece, StringBuilder result) {
    String composed = Normalizer.normalize(piece, Normalizer.Form.NFC);
    for (int i = 0; i < composed.length(); i++) {
      char c = composed.charAt(i);
      result.append(isSoftBreak(c) ? SOFT_BREAK : plain(c));
    }
  }

  public static boolean isAscii(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) > 0x7F) {
        return false;
      }
    }
    return true;
  }
}
