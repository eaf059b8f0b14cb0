package dev.hyna.grading;

import dev.hyna.analysis.Report;
import dev.hyna.explain.Explanation;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.Span;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Why a report's verdict is not {@code holds}, in clauses short enough for a table. */
final class Reasons {
  private Reasons() {}

  static List<String> of(Report report) {
    List<String> reasons = new ArrayList<>();
    for (SourceDiagnostic diagnostic : report.diagnostics()) {
      if (diagnostic.severity() == SourceDiagnostic.Severity.ERROR) {
        reasons.add(at(diagnostic.span(), report) + diagnostic.message());
      }
    }
    for (Explanation finding : report.findings()) {
      Habit habit = Habit.of(finding.violation().policy());
      reasons.add(
          at(finding.location(), report) + (habit == null ? finding.message() : habit.breach()));
    }
    if (report.verdict() == Report.Status.UNKNOWN && report.reason() != null) {
      reasons.add(report.reason());
    }
    return reasons;
  }

  static String at(@Nullable Span span, Report report) {
    if (span == null) {
      return "";
    }
    return (span.file().name().equals(report.file()) ? "line " : span.file().name() + " line ")
        + span.line()
        + ": ";
  }
}
