package dev.hyna.report;

import java.io.IOException;
import java.util.List;

/** Writes lines in one style. */
final class Page {
  /** Sentences are hard to read in longer lines, however wide the terminal. */
  private static final int PROSE_WIDTH = 120;

  private final Appendable out;
  private final Style style;

  Page(Appendable out, Style style) {
    this.out = out;
    this.style = style;
  }

  Style style() {
    return style;
  }

  /** The text must be safe already. */
  void line(String text) throws IOException {
    out.append(text.stripTrailing()).append('\n');
  }

  /** Opens an entry, as in {@code error[syntax]: message}. */
  void headline(Style.Ink ink, String tag, String message) throws IOException {
    String lead = tag + ": ";
    List<String> lines = Columns.wrap(lead + Columns.safe(message), style.width() - 2);
    for (int i = 0; i < lines.size(); i++) {
      String text = lines.get(i);
      line(
          i == 0 && text.startsWith(tag)
              ? style.paint(ink, tag) + style.paint(Style.Ink.STRONG, text.substring(tag.length()))
              : "  " + style.paint(Style.Ink.STRONG, text));
    }
  }

  /** Wraps any text, with later lines hanging under the end of the lead. */
  void paragraph(String lead, String text) throws IOException {
    String margin =
        style.paint(Style.Ink.NOTE, lead.isBlank() ? "" : lead) + (lead.isBlank() ? lead : "");
    for (String part :
        Columns.wrap(Columns.safe(text), Math.min(style.width(), PROSE_WIDTH) - lead.length())) {
      line(margin + part);
      margin = " ".repeat(lead.length());
    }
  }
}
