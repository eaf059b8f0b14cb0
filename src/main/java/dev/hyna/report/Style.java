package dev.hyna.report;

/**
 * How text is laid out.
 *
 * @param width the columns that lines should keep within; less than 40 counts as 40
 * @param colour whether to write ANSI colours
 * @param verbose whether to show every step of every run
 */
public record Style(int width, boolean colour, boolean verbose) {
  public static final Style PLAIN = new Style(100, false, false);

  public Style {
    width = Math.max(40, width);
  }

  /** What a piece of text is, and so how it is coloured. */
  public enum Ink {
    BAD("1;31"),
    WARNING("1;33"),
    GOOD("1;32"),
    NOTE("1;36"),
    FRAME("34"),
    STRONG("1"),
    FAINT("2");

    private final String code;

    Ink(String code) {
      this.code = code;
    }
  }

  public String paint(Ink ink, String text) {
    return colour && !text.isEmpty() ? "\033[" + ink.code + "m" + text + "\033[0m" : text;
  }
}
