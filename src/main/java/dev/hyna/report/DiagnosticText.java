package dev.hyna.report;

import dev.hyna.source.Label;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.Span;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Errors and warnings as text. */
public final class DiagnosticText {
  private DiagnosticText() {}

  /** Writes each with its excerpt, and an empty line after it. */
  public static void write(List<SourceDiagnostic> diagnostics, Style style, Appendable out)
      throws IOException {
    Page page = new Page(out, style);
    for (SourceDiagnostic diagnostic : diagnostics) {
      boolean error = diagnostic.severity() == SourceDiagnostic.Severity.ERROR;
      Style.Ink ink = error ? Style.Ink.BAD : Style.Ink.WARNING;
      page.headline(
          ink,
          (error ? "error[" : "warning[") + diagnostic.code().id() + "]",
          diagnostic.message());
      Excerpt.write(page, ink, marks(diagnostic.span(), diagnostic.labels()));
      if (diagnostic.help() != null) {
        page.paragraph("  help: ", diagnostic.help());
      }
      page.line("");
    }
  }

  /** The first label on the primary span lends it its words. */
  static List<Excerpt.Mark> marks(@Nullable Span primary, List<Label> labels) {
    List<Excerpt.Mark> marks = new ArrayList<>();
    boolean placed = false;
    for (Label label : labels) {
      boolean isPrimary = !placed && label.span().equals(primary);
      marks.add(new Excerpt.Mark(label.span(), label.text(), isPrimary));
      placed |= isPrimary;
    }
    if (primary != null && !placed) {
      marks.add(0, new Excerpt.Mark(primary, "", true));
    }
    return marks;
  }
}
