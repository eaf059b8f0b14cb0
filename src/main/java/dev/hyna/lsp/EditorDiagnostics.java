package dev.hyna.lsp;

import dev.hyna.analysis.Report;
import dev.hyna.frontend.hyn.syntax.HynError;
import dev.hyna.report.Verdicts;
import dev.hyna.source.Label;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.Span;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticRelatedInformation;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.Range;

/** Turns findings, errors and warnings into the protocol's diagnostics. */
final class EditorDiagnostics {
  private EditorDiagnostics() {}

  /** The findings come first, in the report's order. */
  static List<Diagnostic> of(Document document, Report report) {
    List<SourceDiagnostic> all = new ArrayList<>();
    report
        .findings()
        .forEach(finding -> all.add(Verdicts.asDiagnostic(finding, finding.observations())));
    all.addAll(report.diagnostics());
    if (report.reason() != null) {
      all.add(Verdicts.asDiagnostic(report.reason(), !report.findings().isEmpty()));
    }
    return of(document, all);
  }

  static List<Diagnostic> of(Document document, List<SourceDiagnostic> diagnostics) {
    return diagnostics.stream().map(diagnostic -> of(document, diagnostic)).toList();
  }

  /**
   * What lies in an imported file is marked at its nearest label here, or else on the first line.
   */
  static Diagnostic of(Document document, SourceDiagnostic diagnostic) {
    // A file that is just begun, or is only there to be imported, has nothing to check.
    DiagnosticSeverity severity =
        diagnostic.code() == HynError.NOTHING_TO_CHECK
            ? DiagnosticSeverity.Information
            : diagnostic.severity() == SourceDiagnostic.Severity.ERROR
                ? DiagnosticSeverity.Error
                : DiagnosticSeverity.Warning;
    String message =
        diagnostic.message() + (diagnostic.help() == null ? "" : "\nhelp: " + diagnostic.help());
    Span span = diagnostic.span();
    List<Label> related = new ArrayList<>(diagnostic.labels());
    Range range = new Range(document.startOf(0), document.startOf(1));
    if (span != null && document.has(span)) {
      range = document.range(span);
    } else if (span != null) {
      related.add(new Label(span, "in this imported file"));
      for (Label label : diagnostic.labels()) {
        range = document.has(label.span()) ? document.range(label.span()) : range;
      }
    }
    Diagnostic marker = new Diagnostic(range, message, severity, "hyna", diagnostic.code().id());
    marker.setRelatedInformation(
        related.stream()
            .map(it -> new DiagnosticRelatedInformation(document.location(it.span()), it.text()))
            .toList());
    return marker;
  }
}
