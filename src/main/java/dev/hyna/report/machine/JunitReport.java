package dev.hyna.report.machine;

import dev.hyna.analysis.Report;
import dev.hyna.explain.Explanation;
import dev.hyna.report.ResultCode;
import dev.hyna.report.Style;
import dev.hyna.report.TextReport;
import dev.hyna.report.Verdicts;
import dev.hyna.report.machine.JunitXml.Fault;
import dev.hyna.report.machine.JunitXml.Kind;
import dev.hyna.report.machine.JunitXml.Suite;
import dev.hyna.report.machine.JunitXml.TestCase;
import dev.hyna.source.SourceDiagnostic;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The document of {@code --format junit}: a suite for each file, with a test case for each policy.
 * Only a proof passes, so an unknown verdict is an error and never a skipped test.
 */
public final class JunitReport {
  private final Report report;
  private final Style style;
  private final String diagnostics;

  private JunitReport(Report report, Style style) {
    this.report = report;
    this.style = style;
    diagnostics = TextReport.diagnostics(report.complaints(), style);
  }

  /** With {@code denyWarnings}, a policy that holds fails where its file has a warning. */
  public static String render(List<Report> reports, Style style, boolean denyWarnings) {
    return JunitXml.render(
        reports.stream()
            .map(report -> new JunitReport(report, style).suite(denyWarnings))
            .toList());
  }

  private Suite suite(boolean denyWarnings) {
    if (report.policies().isEmpty()) {
      Fault fault = report.verdict().isError() ? diagnosed(Kind.ERROR) : unknown();
      return new Suite(report.file(), List.of(new TestCase("check", report.millis(), fault)), "");
    }
    boolean denies = denyWarnings && !report.newComplaints().isEmpty();
    List<TestCase> cases = new ArrayList<>();
    for (Report.PolicyStatus status : report.policies()) {
      Fault fault =
          switch (status.verdict()) {
            case HOLDS -> denies ? diagnosed(Kind.FAILURE) : null;
            case VIOLATED -> violated(status, denies);
            default -> unknown();
          };
      cases.add(
          new TestCase(status.policy().name(), report.millis() / report.policies().size(), fault));
    }
    return new Suite(report.file(), cases, diagnostics);
  }

  private Fault violated(Report.PolicyStatus status, boolean denies) {
    List<Explanation> findings =
        report.findings().stream()
            .filter(finding -> finding.violation().policy().name().equals(status.policy().name()))
            .toList();
    Report own =
        new Report(
            report.file(),
            status.verdict(),
            report.reason(),
            List.of(),
            Map.of(),
            List.of(),
            findings,
            report.problems(),
            List.of(status),
            report.scope(),
            report.statistics(),
            report.millis(),
            report.known());

    if (own.gate() == Report.Status.UNKNOWN) {
      return unknown();
    } else if (own.gate() == Report.Status.HOLDS) {
      return denies
          ? diagnosed(Kind.FAILURE)
          : new Fault(Kind.SKIPPED, "", Verdicts.summary(own), TextReport.render(own, style));
    }
    Explanation first = own.newFindings().get(0);
    return new Fault(
        Kind.FAILURE, ResultCode.of(first).id(), first.message(), TextReport.render(own, style));
  }

  private Fault unknown() {
    String reason =
        Objects.requireNonNullElse(report.reason(), "the check stopped at the first finding");
    return new Fault(Kind.ERROR, ResultCode.UNKNOWN.id(), reason, reason);
  }

  private Fault diagnosed(Kind kind) {
    SourceDiagnostic gravest =
        Collections.min(report.newComplaints(), Comparator.comparing(SourceDiagnostic::severity));
    return new Fault(kind, gravest.code().id(), gravest.message(), diagnostics);
  }
}
