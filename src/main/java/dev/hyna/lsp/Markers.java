package dev.hyna.lsp;

import dev.hyna.analysis.Report;
import dev.hyna.explain.Explanation;
import dev.hyna.frontend.hyn.syntax.HynError;
import dev.hyna.report.ResultCode;
import dev.hyna.source.Code;
import dev.hyna.source.Label;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticRelatedInformation;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.Range;
import org.jspecify.annotations.Nullable;

/** Turns findings, errors and warnings into the protocol's diagnostics. */
final class Markers {
  private Markers() {}

  /** The findings come first, in the report's order. */
  static List<Diagnostic> of(Document document, Report report) {
    List<Diagnostic> markers = new ArrayList<>();
    report.findings().forEach(finding -> markers.add(of(document, finding)));
    markers.addAll(of(document, report.diagnostics()));
    if (report.reason() != null) {
      markers.add(unknown(document, report.reason(), !report.findings().isEmpty()));
    }
    return markers;
  }

  static List<Diagnostic> of(Document document, List<SourceDiagnostic> diagnostics) {
    return diagnostics.stream().map(diagnostic -> of(document, diagnostic)).toList();
  }

  /** Without it, a check that gave up would look like a proof. */
  static Diagnostic unknown(Document document, String reason, boolean hasFindings) {
    return marker(
        document,
        DiagnosticSeverity.Warning,
        ResultCode.UNKNOWN,
        (hasFindings ? "there may be more findings: " : "neither proved nor refuted: ") + reason,
        null,
        List.of());
  }

  private static Diagnostic of(Document document, Explanation finding) {
    List<String> lines = new ArrayList<>(List.of(finding.message()));
    lines.addAll(finding.observations());
    lines.add("help: " + finding.help());
    return marker(
        document,
        DiagnosticSeverity.Error,
        ResultCode.of(finding),
        String.join("\n", lines),
        finding.location(),
        Stream.concat(finding.flow().stream(), finding.rule().stream()).distinct().toList());
  }

  private static Diagnostic of(Document document, SourceDiagnostic diagnostic) {
    // A file that is just begun, or is only there to be imported, has nothing to check.
    DiagnosticSeverity severity =
        diagnostic.code() == HynError.NOTHING_TO_CHECK
            ? DiagnosticSeverity.Information
            : diagnostic.severity() == SourceDiagnostic.Severity.ERROR
                ? DiagnosticSeverity.Error
                : DiagnosticSeverity.Warning;
    return marker(
        document,
        severity,
        diagnostic.code(),
        diagnostic.message() + (diagnostic.help() == null ? "" : "\nhelp: " + diagnostic.help()),
        diagnostic.span(),
        diagnostic.labels());
  }

  /**
   * What lies in an imported file is marked at its nearest label here, or else on the first line.
   */
  private static Diagnostic marker(
      Document document,
      DiagnosticSeverity severity,
      Code code,
      String message,
      @Nullable Span span,
      List<Label> labels) {
    List<Label> related = new ArrayList<>(labels);
    Range range = new Range(document.startOf(0), document.startOf(1));
    if (span != null && document.has(span)) {
      range = document.range(span);
    } else if (span != null) {
      related.add(new Label(span, "in this imported file"));
      for (Label label : labels) {
        range = document.has(label.span()) ? document.range(label.span()) : range;
      }
    }
    Diagnostic marker = new Diagnostic(range, message, severity, "hyna", code.id());
    marker.setRelatedInformation(
        related.stream()
            .map(it -> new DiagnosticRelatedInformation(document.location(it.span()), it.text()))
            .toList());
    return marker;
  }
}
