package dev.hyna.source;

import java.text.Normalizer;

/** Undoes what slides and word processors do to text. */
public final class Typography {
  private Typography() {}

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

  /** The text with plain spaces and dashes and composed accents. Its lines stay where they are. */
  public static String plain(String text) {
    if (isAscii(text) && text.indexOf(0x0B) < 0) {
      return text;
    }
    char[] chars = Normalizer.normalize(text, Normalizer.Form.NFC).toCharArray();
    for (int i = 0; i < chars.length; i++) {
      // Replacing the character in a Java character literal would change the program.
      boolean quoted =
          i > 0 && i + 1 < chars.length && chars[i - 1] == '\'' && chars[i + 1] == '\'';
      chars[i] = quoted ? chars[i] : plain(chars[i]);
    }
    return new String(chars);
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
