package dev.hyna.report;

import dev.hyna.kripke.Execution;
import dev.hyna.source.SourceDiagnostic;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Text that is being written for a terminal, in one style. */
public final class Page {
  /** Sentences are hard to read in longer lines, however wide the terminal. */
  private static final int PROSE_WIDTH = 120;

  private final StringBuilder out = new StringBuilder();
  private final Style style;

  public Page(Style style) {
    this.style = style;
  }

  public Style style() {
    return style;
  }

  /** The text must be safe already. */
  public void line(String text) {
    out.append(text.stripTrailing()).append('\n');
  }

  /** Opens an entry, as in {@code error[syntax]: message}. */
  public void headline(Style.Ink ink, String tag, String message) {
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
  public void paragraph(String lead, String text) {
    String margin =
        style.paint(Style.Ink.NOTE, lead.isBlank() ? "" : lead) + (lead.isBlank() ? lead : "");
    for (String part :
        Columns.wrap(Columns.safe(text), Math.min(style.width(), PROSE_WIDTH) - lead.length())) {
      line(margin + part);
      margin = " ".repeat(lead.length());
    }
  }

  /** Writes an error or a warning with its excerpt, and an empty line after it. */
  public void diagnostic(SourceDiagnostic diagnostic) {
    diagnostic(diagnostic, null);
  }

  void diagnostic(SourceDiagnostic diagnostic, @Nullable Execution run) {
    boolean error = diagnostic.severity() == SourceDiagnostic.Severity.ERROR;
    Style.Ink ink = error ? Style.Ink.BAD : Style.Ink.WARNING;
    headline(
        ink, (error ? "error[" : "warning[") + diagnostic.code().id() + "]", diagnostic.message());
    Excerpt.write(this, ink, diagnostic.span(), diagnostic.labels());
    if (run != null) {
      WarningRun.write(this, run);
    }
    if (diagnostic.help() != null) {
      paragraph("  help: ", diagnostic.help());
    }
    line("");
  }

  @Override
  public String toString() {
    return out.toString();
  }
}
