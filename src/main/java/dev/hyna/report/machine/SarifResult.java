package dev.hyna.report.machine;

import dev.hyna.analysis.Report;
import dev.hyna.check.Violation;
import dev.hyna.explain.Explanation;
import dev.hyna.report.ResultCode;
import dev.hyna.source.Code;
import dev.hyna.source.Label;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.Span;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A finding, a diagnostic or an unknown verdict, in the one shape that SARIF has for all three.
 *
 * @param identity what sets it apart from the file's other results, and survives edits elsewhere
 */
record SarifResult(
    Code rule,
    boolean isError,
    String message,
    String file,
    @Nullable Span span,
    List<Label> related,
    String identity,
    @Nullable Explanation finding,
    boolean isKnown) {
  static List<SarifResult> of(Report report) {
    List<SarifResult> results = new ArrayList<>();
    for (Explanation finding : report.findings()) {
      results.add(of(report, finding));
    }
    for (SourceDiagnostic diagnostic :
        Stream.concat(report.diagnostics().stream(), report.caveats().stream()).toList()) {
      results.add(
          new SarifResult(
              diagnostic.code(),
              diagnostic.severity() == SourceDiagnostic.Severity.ERROR,
              diagnostic.message()
                  + (diagnostic.help() == null ? "" : "\nHelp: " + diagnostic.help()),
              report.file(),
              diagnostic.span(),
              diagnostic.labels(),
              "",
              null,
              report.known().contains(diagnostic)));
    }
    if (report.reason() != null) {
      String opening =
          report.verdict() == Report.Status.UNKNOWN
              ? "Neither proved nor refuted: "
              : "There may be more findings: ";
      results.add(
          new SarifResult(
              ResultCode.UNKNOWN,
              false,
              opening + report.reason(),
              report.file(),
              null,
              List.of(),
              "",
              null,
              report.known().contains(report.reason())));
    }
    return results;
  }

  private static SarifResult of(Report report, Explanation finding) {
    List<Label> labels = new ArrayList<>(finding.flow());
    labels.addAll(finding.rule());
    Map<Span, Label> related = new LinkedHashMap<>();
    Span source = finding.source();
    if (source != null) {
      // First, so that the message can link to it.
      related.put(
          source,
          labels.stream()
              .filter(label -> label.span().equals(source))
              .findFirst()
              .orElse(new Label(source, "source")));
    }
    labels.forEach(label -> related.putIfAbsent(label.span(), label));
    List<String> lines = new ArrayList<>(List.of(finding.message()));
    lines.addAll(finding.story());
    lines.add("Help: " + finding.help());
    Violation violation = finding.violation();
    String identity = violation.policy() + " " + violation.node() + " " + violation.part();
    return new SarifResult(
        ResultCode.of(finding),
        true,
        String.join("\n", lines),
        report.file(),
        finding.location(),
        List.copyOf(related.values()),
        identity,
        finding,
        report.known().contains(finding));
  }
}
