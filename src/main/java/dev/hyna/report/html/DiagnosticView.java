package dev.hyna.report.html;

import dev.hyna.explain.Wording;
import dev.hyna.source.SourceDiagnostic;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An error or a warning, for the viewer. */
public record DiagnosticView(
    String severity,
    String code,
    String message,
    @Nullable SpanView span,
    List<Note> labels,
    @Nullable String help) {
  record Note(SpanView span, String text) {}

  public static DiagnosticView of(SourceDiagnostic diagnostic) {
    return new DiagnosticView(
        Wording.id(diagnostic.severity()),
        diagnostic.code().id(),
        diagnostic.message(),
        diagnostic.span() == null ? null : SpanView.of(diagnostic.span()),
        diagnostic.labels().stream()
            .map(label -> new Note(SpanView.of(label.span()), label.text()))
            .toList(),
        diagnostic.help());
  }
}
